"""Follows a patch's envelopes through a held note, as the engines do."""

import math

STEP_SECONDS = 0.01


def _scaled(settings, name, semitones):
    percent = settings.get(name + ("UpPercent" if semitones >= 0 else "DownPercent"), 0)
    return 1 + abs(semitones) * percent / 100


def course(patch, name, key, seconds):
    """The level of one envelope at every step."""
    envelope = patch["envelopes"][name]
    level, levels = envelope.get("initial", 0), []
    for section_name in ("attack", "decay", "sustain"):
        section, segment = patch["sections"][section_name], envelope[section_name]
        length = section["lengthMs"] / 1000 * _scaled(section, "length", key - 60) or seconds
        progress = 1000 * STEP_SECONDS / segment["timeMs"] * _scaled(segment, "speed", key - 60)
        for _ in range(max(round(length / STEP_SECONDS), 1)):
            distance = segment["target"] - level
            if segment["shape"] == "linear":
                level += max(-progress, min(distance, progress))
            else:
                level += distance * (1 - math.exp(-progress))
            levels.append(level)
    return levels[:round(seconds / STEP_SECONDS)]


def seconds_of_waves(patch, key):
    """When the morph envelope reaches each of the five waveforms, or all but reaches it."""
    morph = course(patch, "morph", key, 10)
    reached = [next((i for i, level in enumerate(morph) if level >= wanted), len(morph))
               for wanted in (0.245, 0.495, 0.74, 0.94)]
    return [0] + [(step + 1) * STEP_SECONDS for step in reached]


def dip(patch, name, seconds):
    """The factor by which the tremolo or morph LFO scales its target, with the mod wheel down."""
    lfo = patch.get("lfos", {}).get(name, {})
    if not lfo.get("enabled") or lfo["depthSource"]:
        return 1
    depth = patch["envelopes"][name + "Depth"]["sustain"]["target"]
    return 1 - depth * (1 - math.cos(2 * math.pi * lfo["rateHz"] * seconds)) / 2
