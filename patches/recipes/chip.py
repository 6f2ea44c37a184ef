"""The waves of early game consoles, from their duty cycles and bit depths."""

from design import *


def console_pulse(p):
    # The console's output stage thins the bass.
    return pulse(p.n, p.by_force(0.125, 0.5)) * p.by_force(1, 0.55) * highpass(p.hz, 440) * lowpass(p.hz, 6000)


def stepped_triangle(p):
    steps = round(p.by_force(15, 3))
    return harmonic_of(lambda t: min(int(abs(2 * t - 1) * (steps + 1)), steps) / steps, p.n, 512)


def wave_ram(p):
    def four_bits(t):
        angle = 2 * math.pi * t
        overtone = p.by_wave(8, 6, 5, 3, 2)
        return round(4 * math.sin(angle) + 3.5 * math.sin(overtone * angle)) / 8
    return harmonic_of(lambda t: four_bits(int(32 * t) / 32), p.n)


PATCHES = [
    patch("Pulse Hero", "A console melody with late vibrato. The mod wheel widens the pulse to a square.",
          console_pulse, held(12, 420, 0.55, 14),
          vibrato(6.5, 24, 700, "triangle"), layers="modWheel"),
    patch("Stair Bass", "The 16-step triangle of a console's bass channel. The mod wheel takes steps away.",
          stepped_triangle, held(12, 50, 1, 6), tremolo(0.5, 0.02), layers="modWheel"),
    patch("Coin Blip", "Fast arpeggios: each blip narrows from a square as it fades. The mod wheel adds a warble.",
          lambda p: pulse(p.n, p.by_wave(0.5, 0.5, 0.25, 0.25, 0.125)),
          struck(140, 190, 70, knee=0.6, strike_ms=50, treble=0), wheel_vibrato(14, 90), layers=None),
    patch("Pocket Wave", "A handheld's four-bit wavetable, stepping through its overtones. The mod wheel adds vibrato.",
          wave_ram, held(12, 300, 0.7, 25), swept(420), wheel_vibrato(7, 45), layers=None),
]
