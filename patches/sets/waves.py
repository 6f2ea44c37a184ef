"""The synthesizer's raw material. A table is a zone whose frames the Position knob runs through."""

import math
import random
from collections.abc import Callable, Sequence

from design import db, fm, harmonic_of, highpass, lowpass, peak, pulse, uneven
from design.zones import Noise, Zone, holding, levelled, make_zone, ring_times

from .hits import burst

HARMONICS = range(1, 513)


def steady(*ranks: tuple[float, float, int]) -> list[Zone]:
    """Oscillators as (ratio to the note, level, step): a step of 1 is a saw, and 2 a square."""
    levels: dict[float, float] = {}
    for ratio, level, step in ranks:
        for n in HARMONICS[::step]:
            levels[ratio * n] = levels.get(ratio * n, 0) + level / n
    ratios = sorted(levels)[:len(HARMONICS)]
    return [levelled(make_zone(60, ratios, [0], lambda i, _: levels[ratios[i]], held=True))]


def table(ratios: Sequence[float], level: Callable[[float, float], float], frames: int = 16) -> list[Zone]:
    """`level` is asked about a ratio, and a place in the table from 0 to 1. Every frame is equally loud."""
    places = [frame / (frames - 1) for frame in range(frames)]
    rows = {place: [level(ratio, place) for ratio in ratios] for place in places}
    rows = {place: [each / math.hypot(*row) for each in row] for place, row in rows.items()}
    top = max(max(row) for row in rows.values())
    return [levelled(make_zone(60, ratios, places, lambda i, place: max(rows[place][i], 1e-4 * top),
                               **holding(0, 1)))]


def ringing(modes: Sequence[tuple[float, float, float]], noise: Noise | None = None,
            drop_cents: float = 0) -> list[Zone]:
    """Modes as (ratio, dB, time constant in seconds)."""
    pitch = {"pitchStepMs": 20, "pitchCents": [drop_cents * math.exp(-step / 4) for step in range(24)]}
    return [levelled(make_zone(60, [mode[0] for mode in modes],
                               ring_times(6 * max(mode[2] for mode in modes)),
                               lambda i, time: db(modes[i][1]) * math.exp(-time / modes[i][2]), noise,
                               **(pitch if drop_cents else {})))]


def _synced_saw(n: float, place: float) -> float:
    """A saw that is restarted at every cycle of the note: the sum of its steps, in closed form."""
    ratio = 1.25 + 7 * place
    steps = [(k / ratio, 1.0) for k in range(1, int(ratio) + 1)] + [(1.0, ratio % 1)]
    return abs(sum(size * math.e ** (-1j * math.tau * n * at) for at, size in steps)) / n + 0.4 * (n == 1)


def _folded(n: float, place: float) -> float:
    gain = 1.2 + 9 * place
    return harmonic_of(lambda t: math.sin(gain * math.sin(math.tau * t) + 0.5), n) + 0.5 * (n == 1)


def _scanned(n: float, place: float) -> float:
    """Two peaks that cross, over a comb that closes."""
    peaks = peak(n, 2 + 22 * place, 20, 0.6) * peak(n, 30 - 25 * place, 15, 0.4)
    return peaks * (0.15 + abs(math.cos(n * (0.4 + 1.1 * place)))) / n ** 1.2 + 0.8 * (n == 1)


def _wandering(seed: str, ratios: Sequence[float], level: Callable[[float], float], swing_db: float,
               noise: Noise | None, seconds: float = 8, frames: int = 33) -> list[Zone]:
    """Every level rises and falls by turns, so that none is ever still."""
    times = [seconds * frame / (frames - 1) for frame in range(frames)]
    chance = random.Random(seed)
    sides = [chance.randrange(2) for _ in ratios]

    def moving(i: int, time: float) -> float:
        side = 1 if (times.index(time) + sides[i]) % 2 else -1
        return level(ratios[i]) * db(side * swing_db * chance.uniform(0.25, 1))
    return [levelled(make_zone(60, ratios, times, moving, noise, **holding(0, seconds)))]


def cluster() -> list[Zone]:
    return _wandering("cluster", [1 + n / 8 for n in range(128)],
                      lambda ratio: ratio ** -0.5 * db(6 * math.cos(1.6 * ratio)), 4,
                      lambda hz, time: 0.03 * uneven(time, round(hz), 2))


def _air(level: Callable[[float, float], float], times: Sequence[float], is_held: bool = True) -> list[Zone]:
    return [levelled(make_zone(60, [], times, lambda i, time: 0, level,
                               **(holding(times[1], times[-1]) if is_held else {})))]


def _surf(hz: float, time: float) -> float:
    wave = math.sin(math.pi * (time + 0.9) / 4.5) ** 2
    return (0.2 + wave) * lowpass(hz, 500 + 2600 * wave, 1) * highpass(hz, 80)


def _claps(hz: float, time: float) -> float:
    return uneven("hands", round(1000 * time), 5) * peak(hz, 1400 * uneven("palm", round(1000 * time), 4), 9,
                                                         1) \
        * highpass(hz, 500, 2) * lowpass(hz, 4500, 1)


def _rotor(hz: float, time: float) -> float:
    return (1 if round(time / 0.045) % 2 else 0.12) * lowpass(hz, 350, 1)


def _bird() -> list[Zone]:
    """Five chirps, each a fall of about a fifth."""
    times = [0.14 * chirp + part for chirp in range(5) for part in (0, 0.015, 0.08, 0.11)] + [0.75, 0.8]
    cents = [(700 - 65 * (step % 14)) * (1 - 0.1 * (step // 14)) for step in range(70)]

    def level(i: int, time: float) -> float:
        sings = times.index(time) % 4 in (1, 2) and time < 0.7
        return db(-24 * i - (0 if sings else 40 if time < 0.76 else 100))
    return [levelled(make_zone(60, [8, 16], times, level, pitchCents=cents))]


def _fm_bell() -> list[Zone]:
    """Side bands of a modulator at 3.5 times the note, whose index dies away."""
    ratios = sorted({abs(1 + 3.5 * k) for k in range(-7, 8)})
    return [levelled(make_zone(60, ratios, ring_times(8, 20), lambda i, time: math.exp(-time / 1.4) * (
        1e-4 + fm(round(2 * ratios[i]), 2, 7, 2.6 * math.exp(-time / 1.1)))))]


WAVES: dict[str, Callable[[], list[Zone]]] = {
    "Full Saw": lambda: steady((1, 1, 1)),
    "Full Square": lambda: steady((1, 1, 2)),
    "Saw and Sub": lambda: steady((1, 1, 1), (0.5, 0.9, 2)),
    "Saw Octaves": lambda: steady((1, 1, 1), (2.004, 0.75, 1)),
    "Saw Fifths": lambda: steady((1, 1, 1), (1.4995, 0.8, 1)),
    "Minor Chord": lambda: steady((1, 1, 1), (1.1892, 0.8, 1), (1.4983, 0.8, 1), (1.7818, 0.6, 1)),
    "Pulse Table": lambda: table(HARMONICS[:320], lambda n, place: pulse(n, 0.5 - 0.44 * place) + 0.02 / n),
    "Sync Table": lambda: table(HARMONICS[:160], _synced_saw, 40),
    "Fold Table": lambda: table(HARMONICS[:24], _folded, 24),
    "FM Table": lambda: table(HARMONICS[:40], lambda n, place: fm(n, 1, 1, 0.4 + 9 * place) + 0.6 * (n == 1),
                              32),
    "Hollow FM Table": lambda: table(HARMONICS[:48:2], lambda n, place: fm(n, 1, 2, 0.3 + 6 * place), 24),
    "Scan Table": lambda: table(HARMONICS[:96], _scanned, 24),
    "FM Bell": _fm_bell,
    "Glass Rod": lambda: ringing([(1, 0, 1.6), (2.003, -14, 1.2), (2.32, -9, 0.9), (4.25, -10, 0.6),
                                  (6.63, -14, 0.35), (9.38, -17, 0.2), (12.6, -22, 0.12)]),
    "Wood Block": lambda: ringing([(1, 0, 0.07), (2.57, -5, 0.03), (4.2, -10, 0.02), (6.1, -14, 0.012)],
                                  burst(-18, 600, 4000, 0.005)),
    "Iron Bell": lambda: ringing([(1, 0, 0.22), (2.32, -2, 0.17), (3.1, -8, 0.12), (4.25, -5, 0.1),
                                  (5.9, -11, 0.06), (7.7, -15, 0.04)], burst(-22, 2000, 9000, 0.006)),
    "Big Drum": lambda: ringing([(0.5 * ratio, -13 * math.log2(ratio), 0.3 / ratio ** 1.4)
                                 for ratio in (1, 1.59, 2.14, 2.3, 2.65, 2.92, 3.5, 4.1)],
                                burst(-12, 100, 1300, 0.04), 300),
    "Falling Sine": lambda: ringing([(0.5, 0, 0.2), (1.5, -22, 0.1)], burst(-26, 500, 5000, 0.03), 1200),
    "Shimmer": lambda: _wandering("shimmer", [1, 2, 3, 4, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48],
                                  lambda ratio: ratio ** -0.55, 9, None, 14),
    "Breath Tone": lambda: _wandering("breath", [1, 2, 3, 4, 5], lambda ratio: ratio ** -2.4, 2,
                                      lambda hz, time: 0.07 * highpass(hz, 900) * lowpass(hz, 5000, 1)),
    "Surf": lambda: _air(_surf, [0.3 * step for step in range(31)]),
    "Applause": lambda: _air(_claps, [0.03 * step for step in range(64)]),
    "Rotor": lambda: _air(_rotor, [0.045 * step for step in range(41)]),
    "Blast": lambda: _air(lambda hz, time: lowpass(hz, 150 + 5000 * math.exp(-time / 0.07), 1)
                          * math.exp(-time / 0.3), ring_times(2.4, 16), False),
    "Rising Hiss": lambda: _air(lambda hz, time: highpass(hz, 5000 - 2200 * min(time, 1.4), 1)
                                * db(13 * time if time < 1.42 else 18 - 900 * (time - 1.4)),
                                [0, 0.35, 0.7, 1.05, 1.4, 1.45, 1.5], False),
    "Birdsong": _bird,
    "Cluster": cluster,
}
