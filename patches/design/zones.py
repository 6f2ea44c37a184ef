"""The zones of a PartialSet, as the library format has them: making, measuring and reshaping them."""

import bisect
import copy
import math
from collections.abc import Callable, Sequence
from typing import Any

from .voicing import key_hz

Zone = dict[str, Any]
SILENT = 99  # A frame's levels are decibels below the zone's gain, and this one is silence.
LOUDNESS_DB = -9

_EDGES_HZ = [720 * (20700 / 720) ** (edge / 32) - 700 for edge in range(33)]
BANDS = [((low + high) / 2, high - low) for low, high in zip(_EDGES_HZ, _EDGES_HZ[1:])]

# Amplitudes, from a partial's place in the list or a frequency, and the seconds into the note.
Levels = Callable[[int, float], float]
Noise = Callable[[float, float], float]


def make_zone(key: int, ratios: Sequence[float], seconds: Sequence[float], levels: Levels,
              noise: Noise | None = None, **settings: Any) -> Zone:
    """`noise` gives the amplitude that a band of 1 kHz would have."""
    order = sorted(range(len(ratios)), key=lambda i: ratios[i])
    rows = [([levels(i, time) for i in order],
             [noise(hz, time) * math.sqrt(width / 1000) for hz, width in BANDS] if noise else [])
            for time in seconds]
    peak = max(max(partials + bands) for partials, bands in rows)

    def drops(amplitudes: list[float]) -> list[float]:
        return [min(-20 * math.log10(max(abs(each), 1e-9) / peak), SILENT) for each in amplitudes]
    frames = [{"ms": round(1000 * time, 1), "partials": drops(partials), "noise": drops(bands)}
              for time, (partials, bands) in zip(seconds, rows)]
    return {"key": key, "velocity": 100, "gainDb": 20 * math.log10(peak), **settings,
            "ratios": [round(ratios[i], 4) for i in order], "frames": frames}


def holding(start_seconds: float, end_seconds: float) -> dict[str, Any]:
    return {"held": True, "holdStartMs": 1000 * start_seconds, "holdEndMs": 1000 * end_seconds}


def ring_times(seconds: float, count: int = 12) -> list[float]:
    """For a struck sound: close together at first."""
    return [0.0] + [0.004 * (seconds / 0.004) ** (i / (count - 2)) for i in range(count - 1)]


def powers(zone: Zone, seconds: float, step_ms: float = 10) -> list[float]:
    """The zone's power at every step, without its gain."""
    frames = zone["frames"]
    times = [frame["ms"] for frame in frames]
    rows = [[frame.get(kind, []) + [SILENT] * (count - len(frame.get(kind, [])))
             for kind, count in (("partials", len(zone["ratios"])), ("noise", len(BANDS)))]
            for frame in frames]
    lines = [partials + bands for partials, bands in rows]
    result = []
    for step in range(round(1000 * seconds / step_ms)):
        ms = (step + 0.5) * step_ms
        after = min(bisect.bisect(times, ms), len(times) - 1)
        before = max(after - 1, 0)
        share = min(max((ms - times[before]) / (times[after] - times[before] or 1), 0), 1)
        result.append(sum(10 ** (-(a + share * (b - a)) / 10)
                          for a, b in zip(lines[before], lines[after]) if min(a, b) < 50))
    return result


def levelled(zone: Zone, offset_db: float = 0, window_seconds: float = 0.25) -> Zone:
    """Sets the gain by the loudest stretch of the note's first two seconds."""
    course, steps = powers(zone, 2, 5), round(window_seconds / 0.005)
    loudest = max(sum(course[i:i + steps]) for i in range(len(course))) / steps
    return {**zone, "gainDb": LOUDNESS_DB + offset_db - 10 * math.log10(loudest)}


def shaped(zone: Zone, gain_db: Callable[[float, float], float]) -> Zone:
    """Adds `gain_db` of each frequency and time to the partials and the noise."""
    zone = copy.deepcopy(zone)
    places = {"partials": [ratio * key_hz(zone["key"]) for ratio in zone["ratios"]],
              "noise": [hz for hz, _ in BANDS]}
    for frame in zone["frames"]:
        for kind, frequencies in places.items():
            frame[kind] = [drop - gain_db(hz, frame["ms"] / 1000) if drop < SILENT else SILENT
                           for drop, hz in zip(frame.get(kind, []), frequencies)]
    return zone


def tilted(zone: Zone, db_per_octave: float) -> Zone:
    """As the source's Tilt knob does."""
    note_hz = key_hz(zone["key"])
    return shaped(zone, lambda hz, _: db_per_octave * max(math.log2(hz / note_hz), 0))


def hastened(zone: Zone, factor: float) -> Zone:
    frames = [{**frame, "ms": frame["ms"] / factor} for frame in zone["frames"]]
    return {**zone, "frames": frames, "pitchStepMs": max(zone.get("pitchStepMs", 10) / factor, 1)}


def moved(zone: Zone, key: int) -> Zone:
    """To another key of a kit, with its frequencies unchanged."""
    ratio = key_hz(zone["key"]) / key_hz(key)
    return {**zone, "key": key, "ratios": [each * ratio for each in zone["ratios"]]}


def tidied(zone: Zone, range_db: float = 78) -> Zone:
    """Leaves out what lies too far down to be heard, and rounds the rest."""
    top = min(drop for frame in zone["frames"] for drop in frame.get("partials", []) + frame.get("noise", []))
    kept = [i for i in range(len(zone["ratios"]))
            if any(row[i] - top < range_db - 6 for frame in zone["frames"]
                   if i < len(row := frame.get("partials", [])))]
    # Tenths in a small zone. In a large one, halves for the loud levels alone.
    parts_of_one = 10 if len(kept) * len(zone["frames"]) <= 1024 else 2

    def rounded(drops: list[float]) -> list[float]:
        row = [SILENT if drop >= SILENT or drop - top > SILENT - 1 else
               round(drop - top) if drop - top > 24 and parts_of_one == 2 else
               round((drop - top) * parts_of_one) / parts_of_one for drop in drops]
        while row and row[-1] > range_db + 10:
            row.pop()
        return row
    frames = {round(frame["ms"], 1): {
        "partials": rounded([row[i] for i in kept if i < len(row)]), "noise": rounded(frame.get("noise", []))}
        for frame in zone["frames"] for row in [frame.get("partials", [])]}
    settings = {name: round(value, 1) if isinstance(value, float) else value for name, value in zone.items()
                if name not in ("ratios", "pitchCents", "frames")}
    pitch = {"pitchCents": list(map(round, zone["pitchCents"]))} if zone.get("pitchCents") else {}
    return {**settings, "gainDb": round(zone.get("gainDb", 0) - top, 1),
            "ratios": [float(f"{max(zone['ratios'][i], 0.001):.6g}") for i in kept], **pitch,
            "frames": [{"ms": ms, **{kind: row for kind, row in rows.items() if row}}
                       for ms, rows in frames.items()]}
