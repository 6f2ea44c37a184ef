"""One line at a time. All but the theremin keep pitch bend on the module, and take vibrato from key pressure."""

from design import *


def ladder(p):
    corner = p.by_force(1500, 7000) * p.by_wave(0.6, 1.6, 1, 0.9, 0.5) * p.by_key(1, 1.5)
    return (0.6 / p.n + pulse(p.n, 0.5)) * resonant_lowpass(p.hz, corner, 2.6) * lowpass(p.hz, 1.2 * corner, 2)


def hard_sync(p):
    ratio = p.by_force(1, 2) * p.by_wave(6.4, 5.3, 3.6, 2.5, 1.6)
    return harmonic_of(lambda t: 2 * (ratio * t % 1) - 1, p.n) * lowpass(p.hz, 6000) + 0.2 * (p.n == 1)


def talk_box(p):
    mouth = ("ah", "eh", "ee")[round(2 * p.force)] if 0 < p.wave < 4 else "oo"
    return vowel(p.hz, mouth) * lowpass(p.hz, 3500) * even(p.n, 0.25) / p.n


def overdriven(p):
    # Feedback lifts the octave and the twelfth of a note that is held.
    feedback = partials(p.n, {2: 0, 3: -4}) * p.by_wave(0, 0, 0, 0.9, 0.3) * p.by_force(0.6, 2)
    return (pulse(p.n, 0.43) * p.n ** 0.25 * uneven("cabinet", p.n, 3) + feedback) * lowpass(p.hz, 4200, 4)


PATCHES = [
    patch("Ladder Lead", "A fat solo voice, best with the pitch wheel. The mod wheel opens the filter.",
          ladder, held(14, 260, 0.85, 45), pressure_vibrato(), SOLO, layers="modWheel"),
    patch("Sync Lead", "Every note tears downwards through the harmonics. The mod wheel starts it higher.",
          hard_sync, held(12, 200, 0.9, 50), swept(900), pressure_vibrato(), SOLO, layers="modWheel"),
    patch("Talk Box", "Each note says \"wow\". The mod wheel moves the mouth from ah through eh to ee.",
          talk_box, held(110, 200, 0.95, 60), pressure_vibrato(), SOLO, layers="modWheel"),
    patch("Fuzz Lead", "A singing guitar that feeds back on long notes. The mod wheel steps closer to the amp.",
          overdriven, held(12, 300, 0.8, 40, bloom_ms=1800), knock("hammer2", 0.02, 11), twang(15, 80),
          pressure_vibrato(), SOLO, layers="modWheel", body=resonances((750, -5, 0.8), (2300, 5, 0.8))),
    patch("Theremin", "Slow, eerie lines in the upper octaves. The mod wheel makes the tone reedier.",
          lambda p: (p.by_force(0.33, 0.62) * p.by_wave(0.5, 0.9, 1, 1, 0.6)) ** (p.n - 1),
          held(200, 200, 1, 130), vibrato(6.3, 38, 450), SOLO, layers="modWheel"),
]
