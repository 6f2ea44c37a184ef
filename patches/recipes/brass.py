"""Loud playing steepens the wave in the bore, and the bell radiates the top best. The top also speaks last."""

from design import *


def lips(bore, bell_hz, soft_hz, loud_hz, order):
    def tone(p):
        corner = p.by_force(soft_hz, loud_hz) * p.by_wave(0.35, 1.15, 0.9, 1, 0.4) * p.by_key(1, 1.15)
        return highpass(p.hz, bell_hz) * lowpass(p.hz, corner, order) / p.n ** 0.45 * uneven(bore, p.n, 3.5)
    return tone


def harmon_mute(p):
    # The cavity of the mute rings at a pitch that the player's hand sets.
    cavity = peak(p.hz, p.by_force(1650, 950) * p.by_wave(0.6, 0.7, 1, 1.08, 0.7), 15, 0.5)
    return lips("harmon", 700, 2300, 2600, 2)(p) * cavity * p.by_force(1, 0.8)


def synth_brass(p):
    corner = p.by_force(1400, 3600) * p.by_wave(0.15, 1.3, 0.55, 0.45, 0.15) * p.by_key(1, 1.3)
    return resonant_lowpass(p.hz, corner, 1.3) / p.n


PATCHES = [
    patch("Trumpet", "Round when soft and blazing when hard, from G3 to C6. The mod wheel adds vibrato.",
          lips("trumpet", 1400, 850, 1900, 2.4), held(40, 200, 0.86, 35), breath(0.008, 0, 35),
          wheel_vibrato(5.6, 25), TOUCH, body=resonances((1150, 4, 0.7), (1800, -3, 0.3), (2500, 3, 0.5))),
    patch("Muted Trumpet", "Thin and close, for late-night lines. The mod wheel cups a hand over the mute.",
          harmon_mute,
          held(35, 280, 0.95, 35), vibrato(5.2, 9, 900), layers="modWheel",
          body=resonances((750, -7, 0.7), (2700, -12, 0.5), (4300, 2, 0.4))),
    patch("French Horn", "Noble thirds and fifths from C2 to F5. The mod wheel adds vibrato.",
          lips("horn", 380, 420, 680, 2.7), held(75, 300, 0.9, 85), wheel_vibrato(4.8, 14),
          {"randomDetuneCents": 2}, TOUCH, body=resonances((450, 3, 1), (1400, 4, 0.5))),
    patch("Trombone", "Bass lines and chorales; use the pitch wheel as the slide. The mod wheel flutters the tongue.",
          lips("slide", 700, 560, 1400, 2.3), held(55, 420, 0.62, 45),
          breath(0.008, 0, 40), wheel_tremolo(24, 0.6), pressure_vibrato(5, 30), TOUCH,
          body=resonances((560, 5, 0.8), (1000, -3, 0.4), (1600, 2, 0.5))),
    patch("Poly Brass", "Stab chords: the filter swells and falls back. The mod wheel adds vibrato.",
          synth_brass, held(85, 450, 0.8, 70), chorus(11), wheel_vibrato(5.8, 30)),
]
