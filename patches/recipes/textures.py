"""Sounds to hold for a long time."""

from design import *


def throat(p):
    # The singer's tongue picks one harmonic of a steady drone. These five make a pentatonic tune.
    whistle = (p.n == p.by_wave(6, 8, 9, 10, 12)) * 0.7
    return lowpass(p.n, 3, 1.5) / p.n + whistle * lowpass(p.hz, 4000)


def bowl(p):
    table = {1: (0, 0), 3: (-5, 0), 5: (-13, 0), 8: (-19, 0), 12: (-27, 0)}
    return modes(p, table) * (p.by_wave(1.6, 0.9, 0.35, 0.9, 0.3) * p.by_force(0.5, 1) if p.n > 1 else 1)


def wind_harp(p):
    # Wind sheds vortices at a rate that follows its speed, and wakes the modes near that rate.
    return peak(p.n, p.by_wave(2.5, 4, 6, 5, 9), 26, 0.6) * lowpass(p.hz, 3500) / p.n ** 0.8


def signal(p):
    return 0.5 * (p.n == 1) + (uneven(f"signal {p.wave}", p.n, 30) > 12) * lowpass(p.hz, 5000) / p.n ** 0.3


PATCHES = [
    patch("Overtone Singer", "Hold one note near C3 and a tune whistles above it. The mod wheel adds vibrato.",
          throat, held(260, 300, 1, 200), cycling(0.16), wheel_vibrato(5, 18), layers=None),
    patch("Singing Bowl", "Strike a single note and wait. The mod wheel makes the water in it slosh.",
          bowl, struck(800, 3000, 1000, knee=0.8, strike_ms=90, rise_ms=8, treble=1), tremolo(1.3, 0.55),
          wheel_vibrato(1.7, 45), TOUCH),
    patch("Wind Harp", "Hold fifths and let the wind choose the harmonics. The mod wheel makes it gust.",
          wind_harp, held(900, 500, 1, 700), cycling(0.11), chorus(8), breath(0.012, 0.007, 900),
          wheel_tremolo(0.45, 0.6), TOUCH, layers=None),
    patch("Night Signal", "A pulsing beacon whose harmonics keep changing. The mod wheel adds a siren.",
          signal, held(30, 200, 1, 300), cycling(0.37), tremolo(6, 0.85), TOUCH, wheel_vibrato(0.8, 150),
          layers=None),
]
