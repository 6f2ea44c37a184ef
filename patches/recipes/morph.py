"""Patches of the Morph source: sticks and pads, just intervals, and four waves that cancel each other."""

from design import *


def morph(name, category, description, gain_db, settings, *fragments):
    return source_patch("morph", name, category, description, gain_db, settings, *fragments)


PATCHES = [
    morph("Joystick", "Leads",
          "Pull the left trigger or press the pitch pad, and steer with the sticks. Keys glide; the mod wheel is vibrato.",
          -11.5, {"waveX": -0.55, "vibratoCents": 60}, held(15, 100, 1, 70), SOLO, {"lfos": {"morph": {"rateHz": 0.9}}},
          routes(("morphLfo", "waveX", 0.45), ("morphLfo", "waveY", 0.25))),
    morph("Blues Stick", "Leads",
          "Slide on the pitch pad or left stick: it snaps to a just blues scale in A, and held notes open up. The mod wheel is vibrato.",
          -14.5, {"waveX": -0.95, "waveY": 0.85, "triangleDegrees": 180, "sawDegrees": 160, "snap": True, "scale": "jazz", "vibratoHz": 6, "vibratoCents": 50},
          held(10, 500, 0.85, 60), SOLO, envelope("morph", exponential(0, 45), initial=1),
          envelope("noiseCutoff", linear(1, 1500)),
          routes(("morphEnvelope", "fineSemitones", -0.25), ("noiseCutoffEnvelope", "waveX", 0.4),
                 ("noiseCutoffEnvelope", "waveY", -0.9), ("pressure", "waveX", 0.4))),
    morph("Just Organ", "Organs",
          "Chords in C major that do not beat, because every key snaps to a just interval. The mod wheel is vibrato.",
          -14.5, {"waveX": -0.5, "waveY": 0.75, "sawDegrees": 270, "triangleDegrees": 90, "snap": True, "key": "c", "vibratoHz": 6.4, "vibratoCents": 25},
          held(12, 60, 1, 35), {"velocityCurve": "gentle"}, envelope("morph", exponential(0, 350), initial=1),
          routes(("morphEnvelope", "waveY", -0.7))),
    morph("Orbit", "Pads",
          "Hold a chord while the blend circles the pad and the waves slip out of phase. The mod wheel is vibrato.",
          -12, {"vibratoHz": 4.5, "vibratoCents": 30}, held(450, 400, 1, 420),
          {"lfos": {"morph": {"rateHz": 0.31}, "tremolo": {"rateHz": 0.47}, "vibrato": {"rateHz": 0.23}}, "randomDetuneCents": 5},
          routes(("morphLfo", "waveX", 0.45), ("tremoloLfo", "waveY", 0.45), ("vibratoLfo", "sawDegrees", 1),
                 ("morphLfo", "voicePan", 0.15))),
    morph("Vanishing Pluck", "Plucked",
          "Each note hollows out as the triangle cancels its fundamental. The mod wheel is vibrato.",
          -7.5, {"waveX": -0.9, "waveY": 0.75, "vibratoHz": 5.5, "vibratoCents": 35},
          struck(600, 1400, 90, knee=0.7), envelope("morph", exponential(0, 260), initial=1), TOUCH,
          routes(("morphEnvelope", "triangleDegrees", 0.4), ("morphEnvelope", "waveX", 0.6, "velocity"),
                 ("morphEnvelope", "waveY", -0.4))),
]
