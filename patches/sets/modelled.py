"""Instruments for which there is no recording, designed from their acoustics."""

import math
import random
from collections.abc import Callable, Sequence

from design import db, even, highpass, lowpass, peak, uneven
from design.voicing import key_hz
from design.zones import Zone, holding, levelled, make_zone, ring_times

from .hits import burst

SOFT, HARD = 36, 104
BLOWN_SECONDS = [0, 0.01, 0.022, 0.04, 0.07, 0.12] + [0.2 * step for step in range(1, 16)]
# From the harmonic, its frequency, the key, and whether it is blown hard.
Tone = Callable[[int, float, int, bool], float]


def _blown(name: str, keys: Sequence[int], tone: Tone, attack_seconds: float, breath_db: float,
           vibrato_cents: float = 0) -> list[Zone]:
    """The upper harmonics speak last, and waver most with the player's breath."""
    def zone(key: int, is_hard: bool) -> Zone:
        note_hz, chance = key_hz(key), random.Random(f"{name} {key} {is_hard}")
        harmonics = range(1, int(15000 / note_hz) + 1)
        pressure = {time: chance.gauss(0, 0.45) for time in BLOWN_SECONDS}
        rise = attack_seconds * (1 if is_hard else 1.6) * (262 / note_hz) ** 0.35

        def level(i: int, time: float) -> float:
            speaking = (1 - 0.95 * math.exp(-time / rise)) ** (1 + 0.6 * math.log2(i + 1))
            waver = db(pressure[time] * (0.6 + 0.5 * math.log2(i + 1))) * uneven(f"{key} {time}", i, 0.6)
            steady = tone(i + 1, (i + 1) * note_hz, key, is_hard) * uneven(f"{name} {key}", i, 2)
            return steady * speaking * waver
        strongest = max(level(i, 1) for i in range(len(harmonics)))

        def breath(hz: float, time: float) -> float:
            puff = 1 + 3 * math.exp(-time / 0.04)
            return strongest * db(breath_db - 3 * is_hard) * puff * highpass(hz, 700) * lowpass(hz, 3500, 1)
        rate_hz, drift = chance.uniform(5, 5.6), [chance.uniform(0, math.tau) for _ in range(3)]
        pitch = [-14 * math.exp(-t / rise) + sum(math.sin(2.3 * n * t + at) for n, at in enumerate(drift, 1))
                 + vibrato_cents * min(t / 0.8, 1) ** 2 * (1 + 0.3 * math.sin(1.7 * t + drift[0]))
                 * math.sin(math.tau * rate_hz * t + 0.8 * math.sin(2 * t + drift[1]))
                 for t in (0.02 * step for step in range(151))]
        return levelled(make_zone(key, harmonics, BLOWN_SECONDS, level, breath,
                                  velocity=HARD if is_hard else SOFT, pitchStepMs=20, pitchCents=pitch,
                                  **holding(0.8, 3)), -max(key - 72, 0) / 10)
    return [zone(key, is_hard) for key in keys for is_hard in (False, True)]


def _clarinet(n: int, hz: float, key: int, is_hard: bool) -> float:
    # A stopped cylinder has only odd modes, up to the cutoff of its open tone holes near 1.5 kHz.
    evens = 0.035 + 0.75 * highpass(hz, 1900, 3)
    return even(n, evens) / n ** 0.55 * lowpass(hz, 2900 if is_hard else 1150, 3) * peak(hz, 3700, 4, 0.6)


def _oboe(n: int, hz: float, key: int, is_hard: bool) -> float:
    # A narrow cone radiates little of its fundamental, and has formants near 1.1 and 3 kHz.
    formants = peak(hz, 1150, 16, 0.7) * peak(hz, 3000, 9 if is_hard else 5, 0.55)
    return highpass(hz, 500) * formants / n ** 0.6 * lowpass(hz, 3600 if is_hard else 2300, 3)


def _recorder(n: int, hz: float, key: int, is_hard: bool) -> float:
    return peak(n, 5, 7, 0.4) * peak(n, 3, -10, 0.3) / n ** (1.8 if is_hard else 2.7)


def clarinet() -> list[Zone]:
    return _blown("clarinet", (38, 50, 58, 66, 74, 82, 91), _clarinet, 0.016, -43)


def oboe() -> list[Zone]:
    return _blown("oboe", (52, 58, 65, 72, 79, 88), _oboe, 0.011, -44, 8)


def recorder() -> list[Zone]:
    return _blown("recorder", (53, 65, 77, 89), _recorder, 0.012, -41)


def timpani() -> list[Zone]:
    """The air in the kettle pulls the modes with one nodal circle near 2:3:4:5. The round ones only thump."""
    ringing = [(1, 0, 0.9), (1.5, -3, 1.1), (1.98, -7, 1), (2.44, -12, 0.8), (2.9, -17, 0.6),
               (3.36, -22, 0.5)]
    thumping = [(0.82, 1.0, 0.08), (1.66, -6.0, 0.1), (2.27, -10.0, 0.2), (2.79, -14.0, 0.15)]
    thumping += [(3.5 * 1.075 ** i * uneven("kettle", i, 0.2), -19 - 0.7 * i, 0.25 * 0.95 ** i)
                 for i in range(22)]
    modes = ringing + thumping

    def zone(key: int, is_hard: bool) -> Zone:
        size, stick_hz = 2 ** ((45 - key) / 30), (1300 if is_hard else 330) * 2 ** ((key - 45) / 24)

        def level(i: int, time: float) -> float:
            ratio, decibels, seconds = modes[i]
            struck = db(decibels) * lowpass(ratio * key_hz(key), stick_hz, 1.5)
            return struck * math.exp(-time / seconds / size)
        return levelled(make_zone(
            key, [mode[0] for mode in modes], ring_times(5), level, burst(-7, 50, stick_hz / 2, 0.035),
            velocity=HARD if is_hard else SOFT, pitchStepMs=40,
            pitchCents=[(28 if is_hard else 6) * math.exp(-step / 4) for step in range(16)]))
    return [zone(key, is_hard) for key in (36, 45, 57) for is_hard in (False, True)]


def celesta() -> list[Zone]:
    """A steel bar over a wooden box that is tuned to its lowest mode, struck with felt."""
    modes = [(1, 0, 0.9), (2, -31, 0.4), (2.76, -17, 0.16), (5.4, -23, 0.06), (8.93, -30, 0.03)]

    def zone(key: int, is_hard: bool) -> Zone:
        size = 2 ** ((72 - key) / 24)

        def level(i: int, time: float) -> float:
            ratio, decibels, seconds = modes[i]
            return db(decibels) * (1 if is_hard else 1 / ratio) * math.exp(-time / seconds / size)
        return levelled(make_zone(key, [mode[0] for mode in modes], ring_times(4), level,
                                  burst(-20, 150, 1100, 0.02), velocity=HARD if is_hard else SOFT),
                        (60 - key) / 12)
    return [zone(key, is_hard) for key in (60, 96) for is_hard in (False, True)]
