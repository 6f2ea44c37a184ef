"""Linear gains that a recipe multiplies together into the level of one harmonic, or into a body filter."""

import math
import random


def db(decibels):
    return 10 ** (decibels / 20)


def lowpass(hz, corner, order=2):
    return 1 / math.sqrt(1 + (hz / corner) ** (2 * order))


def highpass(hz, corner, order=1):
    return lowpass(corner, hz, order)


def resonant_lowpass(hz, corner, q):
    """The two-pole filter of an analogue synthesizer."""
    x = hz / corner
    return 1 / math.hypot(1 - x * x, x / q)


def peak(hz, centre, decibels, octaves=0.5):
    """A resonance, or with negative decibels a hollow, about this many octaves wide."""
    return db(decibels * math.exp(-2.8 * (math.log2(hz / centre) / octaves) ** 2))


def resonances(*peaks):
    """A body filter, from the arguments of several peak() calls."""
    return lambda hz: math.prod(peak(hz, *each) for each in peaks)


def excited_at(n, position, width=0.1):
    """A string lacks the modes that have a node where it is set going. A wide finger or hammer fills them in."""
    return math.hypot(math.sin(math.pi * n * position), width)


def plucked(n, position, width=0.1):
    """The force of a plucked string on its bridge."""
    return excited_at(n, position, width) / n


def damped(p, seconds, at_hz=2000, power=1.3):
    """What is left of a harmonic that dies faster than the fundamental, by this time constant at `at_hz`."""
    extra_loss = (p.hz / at_hz) ** power - (p.hz / p.n / at_hz) ** power
    return math.exp(-p.seconds / seconds * extra_loss)


def pulse(n, duty):
    return abs(math.sin(math.pi * n * duty)) / n


def even(n, gain):
    """A pipe closed at one end, or a symmetric wave, has weak even harmonics."""
    return gain if n % 2 == 0 else 1


def partials(n, decibels):
    """Levels by harmonic number. The others are silent."""
    return db(decibels[n]) if n in decibels else 0


def modes(p, table):
    """Ringing modes, as {harmonic: (dB, time constant against the fundamental in seconds)}."""
    decibels, seconds = table.get(p.n, (-200, 1))
    return db(decibels) * (math.exp(-p.seconds / seconds) if seconds else 1)


def uneven(seed, n, decibels):
    """No real instrument has a smooth spectrum. The same seed always gives the same ripple."""
    return db(decibels * (2 * random.Random(f"{seed} {n}").random() - 1))


def bessel(order, x):
    return sum(math.cos(order * t - x * math.sin(t)) for t in ((i + 0.5) * math.pi / 64 for i in range(64))) / 64


def fm(n, carrier, modulator, index):
    """Frequency modulation at whole ratios. Side bands below 0 Hz fold back with their sign turned."""
    def side_band(harmonic):
        order, rest = divmod(harmonic - carrier, modulator)
        return 0 if rest else bessel(order, index)
    return abs(side_band(n) - side_band(-n))


def harmonic_of(wave, n, points=256):
    """The level of one harmonic of any wave, given as a function of the phase from 0 to 1."""
    phases = [(i + 0.5) / points for i in range(points)]
    return abs(sum(wave(t) * math.e ** (-2j * math.pi * n * t) for t in phases)) * 2 / points


VOWELS = {"oo": (320, 800, 2500), "oh": (480, 850, 2600), "ah": (750, 1150, 2700),
          "eh": (550, 1800, 2600), "ee": (300, 2200, 3000)}


def vowel(hz, name):
    """The first three resonances of a vocal tract."""
    first, second, third = VOWELS[name]
    return peak(hz, first, 16, 0.7) * peak(hz, second, 17, 0.45) * peak(hz, third, 16, 0.35)
