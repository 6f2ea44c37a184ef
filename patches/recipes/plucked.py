"""Where a string is plucked sets its comb of harmonics, and its material how soon the upper ones die."""

from design import *

GUITAR = resonances((100, 4, 0.4), (205, 5, 0.5), (400, 3, 0.4), (700, -3, 0.5), (2500, 2, 1))


def nylon(p):
    return (plucked(p.n, 0.24, 0.15) * lowpass(p.hz, p.by_force(600, 1700), 1.2) * damped(p, 0.4)
            * uneven("nylon", p.n, 2))


def steel(p):
    return (plucked(p.n, 0.165, 0.1) * lowpass(p.hz, p.by_force(1800, 6000), 1) * damped(p, 1.3, power=1)
            * uneven("steel", p.n, 4))


def harp(p):
    return plucked(p.n, 0.42, 0.15) / p.n ** 0.5 * lowpass(p.hz, p.by_force(900, 2400), 1) * damped(p, 0.35)


def koto(p):
    return plucked(p.n, 0.09, 0.1) * even(p.n, 0.5) * lowpass(p.hz, p.by_force(1800, 4500)) * damped(p, 0.22, power=1)


def sitar(p):
    # The string slaps a curved bridge, which feeds a band of harmonics that sinks as the note dies.
    buzz = peak(p.hz, p.by_wave(5500, 4600, 3300, 2200, 1400), p.by_force(7, 13), 0.7)
    return plucked(p.n, 0.11, 0.4) * buzz * lowpass(p.hz, 5000) * damped(p, 5)


def banjo(p):
    return plucked(p.n, 0.07, 0.1) * lowpass(p.hz, p.by_force(2200, 5000)) * damped(p, 0.3) * uneven("head", p.n, 5)


PATCHES = [
    patch("Nylon Guitar", "Fingerpick from E2 up and let the notes ring. The mod wheel adds vibrato.",
          nylon, struck(300, 1250, 70, knee=0.6), knock("hammer3", 0.012), wheel_vibrato(5.2, 18), TOUCH, body=GUITAR),
    patch("Steel Guitar", "Strum open chords, and bend with the pitch wheel. The mod wheel adds amp tremolo.",
          steel, struck(400, 1900, 60, knee=0.65, treble=3), knock("hammer2", 0.014), twang(7, 120),
          wheel_tremolo(6.4, 0.8), TOUCH, body=GUITAR),
    patch("Harp", "Arpeggios and glissandi: the strings ring on. The mod wheel makes them whisper in tremolo.",
          harp, struck(280, 1200, 650, knee=0.55, rise_ms=2), knock("hammer3", 0.008), wheel_tremolo(8, 0.6), TOUCH,
          body=resonances((250, 2, 1.5))),
    patch("Koto", "Pentatonic figures, with the pitch wheel pressing the string. The mod wheel repeats the pluck.",
          koto, struck(200, 650, 300, knee=0.55), knock("hammer4", 0.02, 40), twang(22, 90), wheel_tremolo(11, 0.8),
          TOUCH, body=resonances((420, 4, 0.8), (1300, 3, 0.5))),
    patch("Sitar", "Bend slow melodies over a held low fifth. The mod wheel adds a slow shimmer.",
          sitar, struck(600, 2000, 350, knee=0.65, treble=2), twang(14, 150),
          wheel_tremolo(3.2, 0.4), TOUCH),
    patch("Banjo", "Fast rolls from D3 up. The mod wheel turns held notes into tremolo picking.",
          banjo, struck(140, 380, 90, knee=0.5), knock("hammer2", 0.025, 50), twang(12, 60), wheel_tremolo(12, 0.85),
          # Any slower, the morph stalls short of silence, and the make-up lifts the rounding that is left.
          {"envelopes": {"morph": {"sustain": {"timeMs": 600}}}},
          TOUCH, body=resonances((380, 4, 0.8), (900, 4, 0.6), (3000, 3, 0.6))),
]
