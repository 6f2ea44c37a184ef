"""What the recorded instruments share: how a note ends, what velocity does, and their controllers."""

from typing import Any

from design.studio import (DB, FORMANT_SEMITONE, FULL_TOUCH, NOISE_DB, SPACE, TILT_DB, Fragment, as_recorded,
                           brighter_with_force, knobs, macro, route, sound, vibrato_by)
from sets.recorded import RECORDED, formant_holds

SIZE = macro("Larger", ("formantSemitones", -5 * FORMANT_SEMITONE))


def acoustic(name: str, tags: str, description: str, release_ms: float, *fragments: Any,
             partial_set: str | None = None) -> Fragment:
    partial_set = partial_set or name
    is_recorded = partial_set in RECORDED
    tilt_db = RECORDED[partial_set].tilt_db if is_recorded else 3
    return sound(name, partial_set, f"{tags} {'recorded' if is_recorded else 'acoustic'}", description,
                 as_recorded(release_ms), FULL_TOUCH, brighter_with_force(tilt_db),
                 knobs(spread=0.25, formantHold=formant_holds().get(partial_set, 0)), *fragments, SPACE)


def swell_by(source: str) -> Fragment:
    """More bow or breath: louder and brighter."""
    return route(source, ("voiceLevel", 5 * DB), ("tiltDb", 2.5 * TILT_DB))


def soloist(noise: str, cents: float = 30, hz: float = 5.5) -> list[Any]:
    """The wheel adds vibrato and pressure swells."""
    return [vibrato_by("modWheel", cents, hz), swell_by("pressure"), swell_by("breath"),
            macro(noise, ("noiseDb", 14 * NOISE_DB)), SIZE]


def section(noise: str) -> list[Any]:
    """The wheel swells and pressure adds vibrato."""
    return [swell_by("modWheel"), vibrato_by("pressure", 20), knobs(spread=0.6),
            macro(noise, ("noiseDb", 12 * NOISE_DB)), SIZE]


def struck(noise: str) -> list[Any]:
    return [macro(noise, ("noiseDb", 14 * NOISE_DB), ("tiltDb", 2.5 * TILT_DB)),
            macro("Muted", ("trebleDecay", 0.45), ("speed", 0.2), ("tiltDb", -2 * TILT_DB))]
