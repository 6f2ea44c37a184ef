"""Tone wheels, pipes and free reeds. They do not answer to touch, so the mod wheel changes the stops."""

from design import *

DRAWBAR_HARMONICS = (1, 3, 2, 4, 6, 8, 10, 12, 16)


def drawbars(p, setting):
    """Nine digits, 3 dB apart, with the 16-foot bar at the pitch of the key."""
    bars = {n: 3 * (int(digit) - 8) for n, digit in zip(DRAWBAR_HARMONICS, setting) if digit != "0"}
    return partials(p.n, bars) * lowpass(p.hz, 6000)


def jazz(p):
    percussion = (p.n == 6) * p.by_wave(1.3, 1.2, 0.3, 0, 0)
    return drawbars(p, ("886000000", "888400003", "888600357")[round(2 * p.force)]) + percussion


def pipe_rank(p, pitch, brightness):
    """One rank of pipes on this harmonic. Small pipes are left out at the top, where they would shriek."""
    if p.n % pitch:
        return 0
    return brightness ** (p.n // pitch - 1) * lowpass(p.hz, 4500, 3)


def plenum(p):
    principals = [(1, 1), (2, 0.8), (4, 0.55)]
    mixture = [(pitch, 0.3 * p.by_force(0.7, 1.6)) for pitch in (3, 6, 8, 12, 16)]
    # A long pipe takes longer to speak than a short one.
    speech = highpass(p.hz, 700) if p.wave == 0 else 1
    reeds = 0.5 * p.force * lowpass(p.hz, 2500) / p.n ** 0.6
    return math.hypot(reeds, *(level * pipe_rank(p, pitch, 0.4) for pitch, level in principals + mixture)) * speech


def stopped_flute(p):
    chiff = partials(p.n, {3: -8, 5: -5, 7: -17}) * p.by_wave(1, 0.5, 0, 0, 0)
    steady = partials(p.n, {1: 0, 2: -34, 3: -17, 5: -31, 7: -38}) * p.by_wave(0.3, 0.9, 1, 1, 1)
    return steady + chiff + p.force * partials(p.n, {2: -5, 4: -12, 6: -24})


def accordion(p):
    return (pulse(p.n, 0.29) + 0.25 / p.n) * p.n ** 0.2 * lowpass(
        p.hz, p.by_force(2600, 6000) * p.by_wave(0.4, 0.9, 1, 1, 0.6))


def combo(p):
    squares = sum(level * pulse(p.n // pitch, 0.5) for pitch, level in ((1, 1), (2, 0.8), (4, 0.7), (8, 0.5 * p.force))
                  if p.n % pitch == 0)
    return squares * lowpass(p.hz, p.by_force(3000, 8000))


PATCHES = [
    patch("Jazz Organ", "Three drawbars and percussion; play an octave up. The mod wheel pulls the upper bars.",
          jazz, held(12, 380, 1, 8, bloom_ms=350), knock("hammer4", 0.02, 11), tremolo(0.8, 0.15), layers="modWheel"),
    patch("Gospel Organ", "All nine drawbars out. The mod wheel spins the rotary speaker up.",
          lambda p: drawbars(p, "888857425") * uneven(f"rotor {p.wave}", p.n, 3),
          held(12, 100, 1, 10), cycling(0.7, "sine"), knock("hammer2", 0.025, 11), wheel_tremolo(6.6, 0.5),
          wheel_vibrato(6.6, 14), layers=None),
    patch("Cathedral", "Principals and mixtures, for slow chords with reverb. The mod wheel adds the reeds.",
          plenum, held(70, 150, 1, 130), breath(0.008, 0.001, 90), tremolo(0.35, 0.06), {"randomDetuneCents": 2},
          layers="modWheel"),
    patch("Chamber Organ", "One stopped flute with a chiff, for detached lines. The mod wheel adds two higher flutes.",
          stopped_flute, held(40, 90, 1, 35), breath(0.02, 0.001, 70), tremolo(4.8, 0.08, 500), layers="modWheel"),
    patch("Musette", "An accordion with two reeds tuned apart, for waltzes. The mod wheel pushes the bellows.",
          accordion, held(45, 120, 0.95, 25), beating(3.18), layers="modWheel",
          body=resonances((1300, 4, 1), (3000, 3, 0.6))),
    patch("Combo Organ", "A buzzy transistor organ with vibrato. The mod wheel brightens it.",
          combo, held(12, 50, 1, 10), vibrato(6.2, 13), layers="modWheel"),
]
