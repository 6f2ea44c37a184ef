"""Percussion from its acoustics: a few modes and a burst of noise. A Hit makes its zone on any key."""

import math
from collections.abc import Callable, Sequence

from design import db, highpass, lowpass, uneven
from design.voicing import key_hz
from design.zones import Noise, Zone, make_zone, ring_times

Hit = Callable[[int], Zone]
Mode = tuple[float, float, float]  # Hz, dB, and the time constant in seconds.


def burst(decibels: float, low_hz: float, high_hz: float, seconds: float, rise: float = 0) -> Noise:
    def noise(hz: float, time: float) -> float:
        swell = min(0.1 + time / rise, 1) if rise else 1
        band = highpass(hz, low_hz, 2) * lowpass(hz, high_hz)
        return db(decibels) * band * swell * math.exp(-time / seconds)
    return noise


def hit(modes: Sequence[Mode], noise: Noise | None = None, seconds: float = 0, drop_cents: float = 0,
        drop_seconds: float = 0.04) -> Hit:
    """A skin that is struck hard starts sharp, by `drop_cents`."""
    length = seconds or 7 * max(mode[2] for mode in modes)
    pitch = {"pitchStepMs": max(250 * drop_seconds, 1),
             "pitchCents": [drop_cents * math.exp(-step / 4) for step in range(20)]} if drop_cents else {}
    return lambda key: make_zone(key, [hz / key_hz(key) for hz, _, _ in modes], ring_times(length),
                                 lambda i, time: db(modes[i][1]) * math.exp(-time / modes[i][2]), noise,
                                 **pitch)


def skin(hz: float, seconds: float, slap_db: float = -20, drop_cents: float = 250) -> Hit:
    """The modes of an ideal round membrane."""
    ratios = (1, 1.59, 2.14, 2.3, 2.65, 2.92, 3.16, 3.5)
    modes = [(hz * ratio, -16 * math.log2(ratio), seconds / ratio ** 1.5) for ratio in ratios]
    return hit(modes, burst(slap_db, 2 * hz, 14 * hz, 0.02), drop_cents=drop_cents)


def timbale(hz: float) -> Hit:
    shell = [(hz * ratio, -5 - 3 * ratio + 4 * uneven("timbale", i, 6), 0.13 / ratio ** 0.4)
             for i, ratio in enumerate((1.62, 2.2, 2.9, 3.4, 4.3, 5.2, 6.5))]
    return hit([(hz, -2, 0.11), *shell], burst(-10, 900, 7000, 0.018), drop_cents=60)


def block(hz: float, seconds: float = 0.03) -> Hit:
    return hit([(hz, 0, seconds), (1.48 * hz, -9, seconds / 2), (2.7 * hz, -11, seconds / 3),
                (4.1 * hz, -18, seconds / 4)], burst(-17, hz, 5 * hz, 0.005))


def bell(hz: float, seconds: float = 0.12) -> Hit:
    return hit([(hz, 0, seconds), (2.32 * hz, -3, 0.8 * seconds), (3.1 * hz, -9, 0.6 * seconds),
                (4.25 * hz, -6, 0.5 * seconds), (5.9 * hz, -12, 0.3 * seconds)],
               burst(-20, 2000, 9000, 0.006))


def metal(low_hz: float, high_hz: float, seconds: float, count: int, noise: Noise | None = None) -> Hit:
    """The crowded modes of a plate or a bent rod."""
    places = [low_hz * (high_hz / low_hz) ** (i / (count - 1)) * uneven(low_hz, i, 0.35)
              for i in range(count)]
    return hit([(hz, 20 * math.log10(uneven(high_hz, i, 6)), seconds * uneven(count, i, 4))
                for i, hz in enumerate(places)], noise)


def rattle(modes_hz: Sequence[float], clicks: int, gap_seconds: float, fall_db: float = 0) -> Hit:
    """A scraped gourd, or beads in a box: one short click after another."""
    times = [gap_seconds * (click + part) for click in range(clicks) for part in (0, 0.85)]
    times += [times[-1] + 0.03, times[-1] + 0.06]

    def level(time: float) -> float:
        place = times.index(time)
        return db(-30 * max(place - 2 * clicks + 1, 0) - 20 * (place % 2) - fall_db * time / times[-1])
    return lambda key: make_zone(
        key, [hz / key_hz(key) for hz in modes_hz], times, lambda i, time: level(time) / (1 + i),
        lambda hz, time: 0.5 * level(time) * highpass(hz, modes_hz[0], 2) * lowpass(hz, 2 * modes_hz[-1]))


def cry(hz: float, seconds: float, cents: Sequence[float], overtone_db: float, breath_db: float) -> Hit:
    """A whistle or a rubbed drum, whose pitch runs through `cents`."""
    course = {0: -24.0, 0.015: 0.0, seconds: -3.0, seconds + 0.03: -40.0, seconds + 0.06: -80.0}
    return lambda key: make_zone(
        key, [n * hz / key_hz(key) for n in (1, 2, 3, 4)], list(course),
        lambda i, time: db(course[time] + i * overtone_db),
        lambda band, time: db(course[time] + breath_db) * highpass(band, hz, 2) * lowpass(band, 2 * hz),
        pitchStepMs=1000 * seconds / (len(cents) - 1), pitchCents=list(cents))
