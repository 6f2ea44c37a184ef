"""Woodwinds radiate up to the cutoff of their tone holes. Blowing harder raises the upper harmonics most."""

from design import *


def blown(p, soft):
    """Harmonic n grows as the nth power of the pressure, so notes start and end on their fundamental."""
    pressure = p.by_force(soft, 1) * p.by_wave(0.7, 1.02, 0.97, 1, 0.65)
    return pressure ** min(p.n - 1, 7)


def flute(p):
    # The low register is reedy, and the top nearly a sine.
    reediness = min(p.by_key(0.9, 0.42), 1) if p.n > 1 else 1
    low_register = partials(p.n, {1: 0, 2: 1, 3: -12, 4: -8, 5: -21, 6: -18, 7: -31, 8: -27, 9: -38, 10: -36})
    return low_register * reediness ** math.sqrt(p.n) * blown(p, 0.65)


def clarinet(p):
    closed_pipe = even(p.n, min(0.03 + (p.hz / 2300) ** 2.5, 0.8))
    return closed_pipe / p.n ** 0.6 * lowpass(p.hz, 1700, 2.5) * blown(p, 0.85)


def double_reed(cutoff_hz, duty):
    """The reed is shut for a short part of each cycle, which gives a pulse."""
    return lambda p: (excited_at(p.n, duty, 0.3) / p.n ** 0.6 * lowpass(p.hz, cutoff_hz, 2.5) * blown(p, 0.9))


def saxophone(p):
    return (excited_at(p.n, 0.21, 0.35) / p.n ** 0.85 * lowpass(p.hz, p.by_force(1100, 3400), 1.5)
            * blown(p, 0.92) * uneven("sax", p.n, 3))


def pan_pipe(p):
    overblown = p.by_wave(2.2, 1.5, 0.8, 0.7, 0.4) * p.by_force(0.5, 1) if p.n > 1 else 1
    return even(p.n, 0.12) / p.n ** 1.9 * overblown * lowpass(p.hz, 4000)


PATCHES = [
    patch("Flute", "From middle C up, with a breath vibrato on long notes. The mod wheel adds pitch vibrato.",
          flute, held(75, 200, 0.9, 45), breath(0.02, 0.004, 110), tremolo(5.1, 0.22, 500),
          wheel_vibrato(5.1, 22), TOUCH),
    patch("Clarinet", "Dark and hollow below G4, clear above. The mod wheel adds vibrato.",
          clarinet, held(50, 150, 0.95, 35), breath(0.005, 0.0015), wheel_vibrato(5, 20), TOUCH),
    patch("Oboe", "Plaintive melodies from B3 to F6. The mod wheel adds vibrato.",
          double_reed(3000, 0.13), held(35, 150, 0.9, 30), tremolo(5.4, 0.12, 600), wheel_vibrato(5.4, 20), TOUCH,
          body=resonances((1150, 9, 0.8), (2000, -3, 0.4), (3000, 6, 0.5))),
    patch("Bassoon", "Staccato bass lines and tenor tunes, B1 to C5. The mod wheel adds vibrato.",
          double_reed(1300, 0.17), held(40, 150, 0.88, 35), wheel_vibrato(4.8, 16), TOUCH,
          body=resonances((480, 10, 0.9), (800, -4, 0.3), (1200, 6, 0.4))),
    patch("Tenor Sax", "Breathy when soft, with an edge when hard; it bends. The mod wheel growls.",
          saxophone, held(45, 220, 0.82, 40), breath(0.014, 0.004, 90), wheel_tremolo(31, 0.55),
          pressure_vibrato(5, 30), TOUCH, body=resonances((620, 5, 0.9), (1700, 4, 0.5), (2900, 3, 0.5))),
    patch("Pan Pipes", "Short, hard notes spit; long ones sigh. The mod wheel adds vibrato.",
          pan_pipe, held(30, 260, 0.55, 90), breath(0.06, 0.012, 120), wheel_vibrato(5.6, 30)),
]
