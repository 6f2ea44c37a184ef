"""Hammers, tangents and quills. Harder playing shortens the contact, which lets more harmonics through."""

from design import *


def tine(p):
    # The tine swings as a sine. The pickup distorts it, the more the wider it swings, and a high mode pings.
    swing = p.by_force(0.2, 0.55) * min(p.by_key(1, 0.8), 1.35) * (0.45 + 0.55 * math.exp(-p.seconds / 0.9))
    ping = modes(p, {7: (-14, 0.11), 8: (-25, 0.06), 17: (-30, 0.04)}) * p.by_force(0.3, 1)
    return swing ** (p.n - 1) * p.by_force(0.8, 1) + ping * lowpass(p.hz, 6000)


def piano(p):
    hammer = lowpass(p.hz, p.by_force(450, 1600) * p.by_key(1, 1.25), 2)
    return (excited_at(p.n, 0.122, 0.15) ** 0.8 / p.n ** 1.1 * hammer * highpass(p.hz, 110, 2)
            * damped(p, 1.1) * uneven(f"piano {p.key}", p.n, 2.5) * uneven(f"unison {p.wave}", p.n, 2 * (p.wave > 1)))


def reed(p):
    bite = p.by_force(0.45, 0.76) * min(p.by_key(1, 0.88), 1.12) * (0.55 + 0.45 * math.exp(-p.seconds / 0.7))
    return bite ** (p.n - 1) * even(p.n, 0.3) * lowpass(p.hz, 3500)


def digital(p):
    body = fm(p.n, 1, 1, p.by_force(0.5, 1.5) * p.by_key(1, 0.8) * math.exp(-p.seconds / 2))
    chime = fm(p.n, 1, 14, p.by_force(0.15, 0.7) * math.exp(-p.seconds / 0.6))
    return (body + 0.7 * chime) * lowpass(p.hz, 9000)


def clavichord(p):
    # The pickup near the bridge cuts a second comb into the spectrum. The wheel moves a wah pedal over it.
    wah = peak(p.hz, p.by_force(500, 2200), 14 * p.force ** 0.5, 0.9)
    return (excited_at(p.n, 0.04) * excited_at(p.n, 0.19, 0.2) / p.n ** 1.1 * lowpass(p.hz, 4000)
            * damped(p, 0.7) * wah * db(-5 * p.force))


def harpsichord(p):
    eight_foot = plucked(p.n, 0.085, 0.15) * p.n ** 0.15
    four_foot = plucked(p.n / 2, 0.11) * (p.n % 2 == 0) * p.force * 0.6
    return math.hypot(eight_foot, four_foot) * lowpass(p.hz, 7000) * damped(p, 2.2) * uneven("quill", p.n, 3)


PATCHES = [
    patch("Tine Piano", "Mellow when stroked, barking when struck. The mod wheel adds tremolo.",
          tine, struck(500, 2300, 60, knee=0.68), knock("hammer1", 0.006), wheel_tremolo(4.6), TOUCH),
    patch("Grand Piano", "Play with the sustain pedal; velocity opens the tone. The mod wheel sways it like old tape.",
          piano, struck(350, 2400, 85, knee=0.55, treble=5), knock("hammer1", 0.012), wheel_vibrato(0.9, 14), TOUCH,
          body=resonances((240, 3, 1.5), (1100, 2, 0.6), (2600, 2, 0.6))),
    patch("Reed Piano", "Hollow and gritty: dig in for the growl. The mod wheel adds tremolo.",
          reed, struck(300, 1600, 40, knee=0.65), knock("hammer3", 0.008), wheel_tremolo(5.8, 0.7), TOUCH,
          body=resonances((900, 3, 1.2))),
    patch("Crystal Keys", "An FM electric piano for ballads, with a chime on hard notes. The mod wheel adds vibrato.",
          digital, struck(700, 2400, 120, knee=0.7, treble=2), wheel_vibrato(4.5, 14), TOUCH),
    patch("Funk Clav", "Short, percussive riffs. The mod wheel is a wah pedal.",
          clavichord, struck(250, 1200, 14, knee=0.65), knock("hammer4", 0.012, 40), layers="modWheel"),
    patch("Harpsichord", "Crisp counterpoint and spread chords. The mod wheel draws the four-foot stop.",
          harpsichord, struck(400, 1900, 50, knee=0.6), knock("hammer2", 0.012), layers="modWheel",
          body=resonances((330, 3, 1), (1400, -3, 0.7), (3200, 2, 1))),
]
