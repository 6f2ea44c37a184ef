"""Patches of the sources other than the WaveSet, which have settings in place of spectra."""

from .voicing import merged


def routes(*rows):
    """Each row is (source, target, depth), with a source that scales the first as an optional fourth."""
    return {"modulation": [dict(zip(("source", "target", "depth", "via"), row)) for row in rows]}


def source_patch(source, name, category, description, gain_db, settings, *fragments):
    return merged({"name": name, "category": category, "description": description, "source": source,
                   "gainDb": gain_db, "settings": settings}, *fragments)
