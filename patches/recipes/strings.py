"""A bowed string is a sawtooth, rounded by light bowing. The body does the rest, and turns vibrato into shimmer."""

from design import *

VIOLIN = resonances((280, 5, 0.3), (480, 7, 0.45), (700, -3, 0.3), (1000, 3, 0.4), (1500, -4, 0.4), (2600, 8, 0.9))
CELLO = resonances((102, 4, 0.4), (200, 6, 0.5), (400, 4, 0.4), (800, -5, 0.5), (1500, 6, 0.7), (3200, -3, 0.6))
SECTION = resonances((300, 3, 1.5), (1400, -3, 0.6), (2400, 3, 0.8))


def bowed(seed, corner_hz, position=0.11):
    def tone(p):
        corner = corner_hz * p.by_force(0.5, 1) * p.by_wave(0.55, 1.1, 0.9, 1.05, 0.4)
        return (lowpass(p.hz, corner, 2) / p.n * excited_at(p.n, position, 0.7) * uneven(seed, p.n, 3)
                * uneven(f"{seed} {p.wave}", p.n, 1.5))
    return tone


def pizzicato(p):
    return plucked(p.n, 0.3, 0.25) * lowpass(p.hz, p.by_force(700, 1800), 1) * damped(p, 0.07, power=1)


PATCHES = [
    patch("Violin", "Sing from G3 upwards; vibrato grows on long notes. The mod wheel trembles the bow.",
          bowed("violin", 4200), held(110, 300, 0.9, 70), knock("bowScrape1", 0.01, 100), vibrato(5.9, 17, 600),
          wheel_tremolo(11, 0.8), TOUCH, body=VIOLIN),
    patch("Cello", "Broad lines from C2 to C5; velocity is bow pressure. The mod wheel trembles the bow.",
          bowed("cello", 2600, 0.14), held(140, 300, 0.9, 100), knock("bowScrape2", 0.012, 100), vibrato(5.3, 14, 700),
          wheel_tremolo(9.5, 0.8), TOUCH, body=CELLO),
    patch("String Section", "Slow chords across the keyboard. The mod wheel leans on the bows.",
          lambda p: bowed("section", 6000)(p) * p.by_force(1, 1.2), held(320, 400, 0.95, 190), chorus(9),
          vibrato(5.1, 5, 400), {"randomDetuneCents": 3}, layers="modWheel", body=SECTION),
    patch("Tremolo Strings", "Hold a chord for suspense. The mod wheel moves the bows towards the bridge.",
          lambda p: bowed("tremolo", 5200, 0.07)(p) * highpass(p.n, 1 + 2.5 * p.force) * p.by_force(1, 1.3),
          held(90, 200, 1, 120), chorus(14), tremolo(10.5, 0.62, wave="triangle"), breath(0.004, 0.003), TOUCH,
          layers="modWheel", body=SECTION),
    patch("Pizzicato", "Short plucks for walking lines and accents. The mod wheel adds vibrato.",
          pizzicato, struck(130, 220, 110, knee=0.55, strike_ms=50, rise_ms=2, treble=3), knock("hammer1", 0.015, 45),
          wheel_vibrato(6, 25), body=resonances((200, 2, 0.8), (480, 2, 0.5), (2500, 2, 0.8))),
]
