"""Voiced for the two octaves below middle C, with enough second harmonic to carry on small speakers."""

from design import *


def finger(p):
    pickup = excited_at(p.n, 0.16, 0.2)
    tone_control = resonant_lowpass(p.hz, p.by_force(600, 1700), 1.4)
    return plucked(p.n, 0.23, 0.2) * pickup * tone_control * damped(p, 0.35, power=1)


def upright(p):
    return (plucked(p.n, 0.27, 0.3) / p.n ** 0.4 * lowpass(p.hz, p.by_force(350, 900), 1.5) * damped(p, 0.16, power=0.8)
            * uneven("upright", p.n, 3))


def slap(p):
    # The string hits the frets only at first, and only when it is struck hard.
    frets = peak(p.hz, 2400, p.by_force(2, 13) * p.by_wave(1, 0.8, 0.4, 0.15, 0), 1.5)
    return plucked(p.n, 0.29, 0.25) * frets * peak(p.hz, 550, -8, 1.2) * lowpass(p.hz, 4500) * damped(p, 0.8)


def acid(p):
    corner = p.by_force(1, 3) * p.by_wave(1700, 1250, 600, 380, 260) * p.by_key(1.5, 1.4)
    return resonant_lowpass(p.hz, corner, 4.5) * lowpass(p.hz, 1.5 * corner, 1) / p.n


def sub(p):
    drive = p.by_force(0.9, 5) * p.by_wave(1.8, 1.4, 1, 1, 0.7)
    return harmonic_of(lambda t: math.tanh(drive * math.sin(2 * math.pi * t) + 0.3), p.n) / math.tanh(drive)


PATCHES = [
    patch("Finger Bass", "An electric bass from E1 up; dig in for more growl. The mod wheel adds vibrato.",
          finger, struck(350, 1900, 28, knee=0.75, rise_ms=2, treble=2), knock("hammer3", 0.01),
          wheel_vibrato(5, 25), TOUCH),
    patch("Upright Bass", "Walk in quarter notes from E1 to G3. The mod wheel adds vibrato.",
          upright, struck(220, 700, 55, knee=0.62, rise_ms=4, treble=2), knock("hammer1", 0.025),
          wheel_vibrato(4.6, 22), body=resonances((110, 3, 1.2), (800, 2, 0.7))),
    patch("Slap Bass", "Soft notes thump, hard ones snap; it bends. The mod wheel adds tremolo.",
          slap, struck(160, 1400, 20, knee=0.7, strike_ms=40, treble=2), knock("hammer2", 0.025, 35), twang(18, 50),
          wheel_tremolo(8, 0.7), TOUCH),
    patch("Acid Bass", "Repeat sixteenth notes and ride the mod wheel, which opens the filter.",
          acid, held(12, 170, 0.75, 14, bloom_ms=250), SOLO, layers="modWheel"),
    patch("Sub Bass", "Deep and plain under a mix. The mod wheel overdrives it.",
          sub, held(14, 260, 0.6, 30), twang(60, 30), SOLO, layers="modWheel", trim_db=1.5),
    patch("Reese Bass", "Hold low notes while two saws churn. The mod wheel opens the filter.",
          lambda p: resonant_lowpass(p.hz, p.by_force(1, 4.5) * p.by_key(1100, 1.4), 0.9) / p.n,
          held(15, 100, 1, 35), beating(1.272), SOLO, layers="modWheel"),
]
