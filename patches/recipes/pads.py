"""Slow sounds for chords. Their spectra keep moving, so that a held note never stands still."""

from design import *


def warm(p):
    corner = p.by_force(650, 3200) * p.by_wave(0.45, 0.9, 1.15, 0.8, 0.4) * p.by_key(1, 1.4)
    return resonant_lowpass(p.hz, corner, 0.9) / p.n


def choir(p):
    mouth = ("ah", "oh", "oo")[round(2 * p.force)]
    return vowel(p.hz, mouth) * lowpass(p.hz, 3300 * p.by_wave(0.3, 0.9, 1, 1, 0.4), 3) / p.n ** 1.5


def glass(p):
    sparkle = partials(p.n, {2: -7, 4: -9, 7: -19, 9: -18, 12: -19, 16: -22, 19: -27, 24: -28})
    return (p.n == 1) + sparkle * uneven(f"glass {p.wave}", p.n, 8) * 1.3 * lowpass(p.hz, 7000)


def phased(p):
    notches = abs(math.cos(2.2 * math.log2(p.hz / 300) - 0.6 * p.wave)) ** 1.5 + 0.06
    return notches * lowpass(p.hz, 5000) / p.n ** 0.9


def sunrise(p):
    corner = p.by_wave(380, 700, 1300, 2300, 4000) * p.by_key(1, 1.6)
    return resonant_lowpass(p.hz, corner, p.by_force(2, 6)) * even(p.n, 0.45) / p.n


PATCHES = [
    patch("Warm Pad", "A soft bed under anything. The mod wheel opens the filter.",
          warm, held(600, 900, 0.95, 380, bloom_ms=2000), chorus(13), layers="modWheel"),
    patch("Choir", "Close harmony from C3 to C5. The mod wheel closes the mouths from ah to oo.",
          choir, held(300, 400, 0.95, 220), chorus(10), vibrato(5.2, 14, 600), breath(0.004, 0.002, 200),
          {"randomDetuneCents": 4}, layers="modWheel"),
    patch("Glass Pad", "Wide, high voicings that glitter. The mod wheel adds vibrato.",
          glass, held(350, 500, 0.9, 520), cycling(0.23), beating(0.636), wheel_vibrato(4.2, 14), layers=None),
    patch("Pulse Pad", "The pulse-width strings of an early polysynth. The mod wheel adds vibrato.",
          lambda p: pulse(p.n, p.by_wave(0.5, 0.41, 0.32, 0.23, 0.14)) * lowpass(p.hz, p.by_key(3200, 1.3)),
          held(220, 300, 0.95, 260), cycling(0.55), wheel_vibrato(5.5, 22), layers=None),
    patch("Phase Pad", "Hold a chord while notches drift through it. The mod wheel adds tremolo.",
          phased, held(420, 400, 1, 420), cycling(0.17), chorus(8), wheel_tremolo(3.5, 0.5), TOUCH, layers=None),
    patch("Sunrise", "Hold for five seconds while the filter opens. The mod wheel raises its resonance.",
          sunrise, held(900, 600, 1, 600), swept(5000), vibrato(0.4, 6), layers="modWheel"),
]
