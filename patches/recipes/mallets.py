"""Bars, pans and bells are carved until their modes lie on or near harmonics. Hard mallets wake the high ones."""

from design import *


def ringing(table, soft_hz, hard_hz):
    return lambda p: modes(p, table) * lowpass(p.hz, max(p.by_force(soft_hz, hard_hz), 1.5 * p.hz / p.n), 1.5)


def steel_pan(p):
    # The octave and the twelfth draw their energy from the fundamental, so they bloom after the strike.
    bloom = p.by_wave(0.25, 1, 0.7, 0.4, 0.15) * p.by_force(0.5, 1)
    overtones = partials(p.n, {2: 1, 3: -9, 4: -8, 5: -22, 6: -19, 8: -26})
    return (p.n == 1) + bloom * overtones * lowpass(p.hz, 4000)


def chime(p):
    # A tube has no mode at its pitch. The ear infers it from three modes that stand as 2 to 3 to 4.
    table = {1: (-16, 0), 2: (0, 0), 3: (-2, 3), 4: (-3, 1.6),
             7: (-9, 0.6), 9: (-11, 0.45), 11: (-14, 0.3), 15: (-17, 0.15)}
    return ringing(table, 1500, 5000)(p)


PATCHES = [
    patch("Vibraphone", "Four-note chords with the sustain pedal. The mod wheel takes harder mallets.",
          ringing({1: (0, 0), 4: (-5, 0.6), 10: (-11, 0.3), 18: (-22, 0.08)}, 1800, 7000),
          struck(600, 2400, 150, knee=0.72, treble=2), knock("hammer3", 0.006), tremolo(4.2, 0.68), TOUCH,
          layers="modWheel"),
    patch("Marimba", "Warm ostinatos from C2 up. The mod wheel rolls held notes.",
          ringing({1: (0, 0), 4: (-3, 0.09), 10: (-10, 0.035)}, 700, 3200),
          struck(160, 260, 220, knee=0.55, strike_ms=40, rise_ms=1.5, treble=5), knock("hammer1", 0.02, 35),
          wheel_tremolo(10, 0.8), TOUCH),
    patch("Xylophone", "Quick, dry runs above C4. The mod wheel rolls held notes.",
          ringing({1: (0, 0), 3: (0, 0.12), 6: (-6, 0.05), 10: (-12, 0.03)}, 1500, 6000),
          struck(110, 130, 130, knee=0.45, strike_ms=40, treble=2), knock("hammer2", 0.03, 30), wheel_tremolo(13, 0.8),
          TOUCH),
    patch("Music Box", "Lullabies in the top three octaves. The mod wheel makes the spring run unevenly.",
          ringing({1: (0, 0), 2: (-24, 1), 6: (-8, 0.5), 17: (-13, 0.14)}, 3500, 9000),
          struck(250, 1200, 600, knee=0.6, treble=2), knock("hammer4", 0.012, 30), wheel_vibrato(1.3, 22),
          {"randomDetuneCents": 5}),
    patch("Steel Pan", "Calypso chords and tunes from C4 up. The mod wheel rolls held notes.",
          steel_pan, struck(240, 420, 300, knee=0.5, strike_ms=50, rise_ms=3, treble=2), knock("hammer3", 0.02, 45),
          twang(16, 70), wheel_tremolo(11, 0.75), TOUCH),
    patch("Tubular Bells", "Single strokes from C4 to G5, left to ring. The mod wheel swings the bell.",
          chime, struck(600, 2400, 900, knee=0.65, treble=1), beating(0.636), wheel_tremolo(1.4, 0.5), TOUCH),
]
