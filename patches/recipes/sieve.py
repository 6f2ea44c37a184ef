"""Patches of the Sieve source: stretched partials, primes, and envelopes that travel up the spectrum."""

from design import *


def falling(ms):
    """The morph envelope as a source of modulation that falls from 1 to 0."""
    return envelope("morph", exponential(0, ms), initial=1)


def sieve(name, category, description, gain_db, settings, *fragments):
    return source_patch("sieve", name, category, description, gain_db, settings, *fragments)


PATCHES = [
    sieve("Prime Bell", "Mallets",
          "Strike and let it ring: only the prime partials sound. The mod wheel fills in the rest.",
          -3, {"partials": 40, "tilt": -0.6, "stretch": 1.4, "sieve": 5},
          struck(500, 1500, 500, knee=0.6), falling(900), TOUCH,
          routes(("morphEnvelope", "tilt", 0.1), ("velocity", "tilt", 0.04), ("modWheel", "sieve", -0.5))),
    sieve("Stiff Wire", "Plucked",
          "A bright string whose partials start sharp. The mod wheel stretches it into a gong.",
          5.5, {"partials": 96, "tilt": -0.62, "stretch": 1.003, "delay": 0.27},
          struck(300, 1200, 90), falling(450), TOUCH,
          routes(("morphEnvelope", "tilt", 0.1), ("velocity", "tilt", 0.04), ("morphEnvelope", "stretch", 0.004),
                 ("modWheel", "stretch", 0.07))),
    sieve("Overtone Harp", "Textures",
          "Tap one low key: it plucks its own overtones in time with the clock. The mod wheel picks the primes.",
          -11, {"partials": 16, "tilt": -0.12, "stereo": "soft", "ampSource": "amplitudeEnvelope", "delay": 0.75,
           "clocked": True, "clockPeriod": "1/8"},
          lengths(8, 0, 0, 1000), envelope("amplitude", exponential(1, 2), exponential(0, 140)),
          routes(("modWheel", "sieve", 0.4))),
    sieve("Rain Choir", "Pads",
          "Hold a chord: its partials swell at random, left and right. The mod wheel slows them, and at the top freezes them.",
          -11, {"partials": 20, "tilt": -0.5, "stereo": "hard", "rootLevel": 0.2,
           "ampSource": "morphLfo", "delay": 0.25, "order": "random"},
          held(350, 400, 1, 450), {"lfos": {"morph": {"rateHz": 0.7}}, "randomDetuneCents": 5},
          routes(("modWheel", "delay", 0.75))),
    sieve("Octave Cathedral", "Organs",
          "A full organ of octaves and fifths up to partial 128. The mod wheel draws the mixtures.",
          -4.5, {"partials": 128, "tilt": -0.3, "sieve": -29, "pitchOctaves": -1, "stereo": "soft"},
          held(45, 100, 1, 130), {"velocityCurve": "gentle"}, routes(("modWheel", "sieve", 0.2))),
    sieve("Chord of Partials", "Pads",
          "One key is a just chord, which sinks down the overtones to partials 4 to 8. The mod wheel lifts it again.",
          -7.5, {"pitchOctaves": -2, "partials": 5, "tilt": 0.33334, "stereo": "soft"},
          held(120, 300, 0.9, 300), envelope("morph", linear(0, 1800), initial=1),
          routes(("morphEnvelope", "tilt", 0.16667), ("modWheel", "tilt", 0.16667))),
    sieve("Zero Crossing", "Basses",
          "A bass that snarls with through-zero FM when struck hard. The mod wheel keeps the snarl up.",
          -12, {"partials": 3, "tilt": -0.6, "fmAmount": 0.27, "rootLevel": 0.25, "stereo": "mono"},
          struck(400, 2500, 45, knee=0.7), falling(220), SOLO,
          routes(("morphEnvelope", "fmAmount", 0.4, "velocity"), ("modWheel", "fmAmount", 0.35))),
    sieve("Torn Sync", "Leads",
          "A hard-sync sweep over stretched partials on every note. The mod wheel tears it further.",
          -9.5, {"partials": 6, "tilt": -0.45, "stretch": 0.6, "sync": True, "syncRatio": 1.7, "rootLevel": 0.2},
          held(8, 200, 0.9, 70), falling(600), SOLO, pressure_vibrato(),
          routes(("morphEnvelope", "syncRatio", 0.45), ("modWheel", "syncRatio", 0.4))),
]
