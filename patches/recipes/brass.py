"""Loud playing steepens the wave in the bore, and the bell radiates the top best. The top also speaks last."""

from design import *


def lips(bell_hz, soft_hz, loud_hz, order=2):
    def tone(p):
        corner = p.by_force(soft_hz, loud_hz) * p.by_wave(0.35, 1.15, 0.9, 1, 0.4) * p.by_key(1, 1.15)
        return highpass(p.hz, bell_hz) * lowpass(p.hz, corner, order) / p.n ** 0.45
    return tone


def synth_brass(p):
    corner = p.by_force(1400, 3600) * p.by_wave(0.15, 1.3, 0.55, 0.45, 0.15) * p.by_key(1, 1.3)
    return resonant_lowpass(p.hz, corner, 1.3) / p.n


PATCHES = [
    patch("Trumpet", "Round when soft and blazing when hard, from G3 to C6. The mod wheel adds vibrato.",
          lips(1000, 900, 2100), held(40, 160, 0.82, 35), breath(0.008, 0, 35), wheel_vibrato(5.6, 25), TOUCH,
          body=resonances((1250, 3, 0.8))),
    patch("Muted Trumpet", "Thin and close, for late-night lines. The mod wheel opens the hand over the mute.",
          lambda p: lips(1400, 3400, 3800)(p) * peak(p.hz, p.by_force(1700, 900), 9, 0.7),
          held(35, 150, 0.85, 35), vibrato(5.2, 9, 900), layers="modWheel",
          body=resonances((600, -6, 1), (2600, -4, 0.3), (3900, 4, 0.5)), trim_db=-2),
    patch("French Horn", "Noble thirds and fifths from C2 to F5. The mod wheel adds vibrato.",
          lips(300, 400, 760, 2.2), held(75, 250, 0.9, 85), wheel_vibrato(4.8, 14), {"randomDetuneCents": 2}, TOUCH,
          body=resonances((420, 3, 1))),
    patch("Trombone", "Bass lines and chorales; use the pitch wheel as the slide. The mod wheel flutters the tongue.",
          lambda p: lips(450, 550, 1350, 1.7)(p) * uneven("trombone", p.n, 3), held(55, 260, 0.68, 45),
          breath(0.008, 0, 40), wheel_tremolo(24, 0.6), pressure_vibrato(5, 30), TOUCH,
          body=resonances((560, 5, 0.8), (1000, -3, 0.4), (1600, 2, 0.5))),
    patch("Poly Brass", "Stab chords: the filter swells and falls back. The mod wheel adds vibrato.",
          synth_brass, held(85, 450, 0.8, 70), chorus(11), wheel_vibrato(5.8, 30)),
]
