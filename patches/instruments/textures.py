"""Drones, and sound effects."""

from design.studio import (BRIGHT, CENT, CUTOFF, DB, ECHO, EVEN_TOUCH, FULL_TOUCH, MELLOW, METAL, OCTAVE,
                           SPACE, TILT_DB, adsr, as_recorded, echo, filtered, hall, knobs, lfo, macro,
                           oscillator, placed, room, sound, space, unison, wheel)

BRIGHTENS = wheel(("tiltDb", 4 * TILT_DB))
FASTER = macro("Faster", ("speed", 0.2))
# Far keys would move a noise out of hearing.
NOISE = [knobs(spread=0.8, formantHold=0.75, damping=0), BRIGHTENS, FASTER, MELLOW, SPACE]

PATCHES = [
    sound("Random Signals", "Pulse Table", "synth rhythmic",
          "Hold a chord while the filter jumps in sixteenth notes. The mod wheel opens it.",
          adsr(5, 100, 1, 400), oscillator(speed=0, position=0.7, partials=96), EVEN_TOUCH,
          filtered("lowpass24", 1700, 0.62), wheel(("filterCutoff", 1.5 * OCTAVE)),
          lfo(1, "1/16", "steps", ("filterCutoff", 1.6 * OCTAVE)), lfo(2, "1/8", "steps", ("voicePan", 0.25)),
          echo(0.25), hall(0.18), CUTOFF, METAL, ECHO),
    sound("Deep Space", "Cluster", "synth drone dark",
          "One low key is a whole scene. The mod wheel opens the filter.", adsr(300, 100, 1, 1800),
          knobs(speed=0.3, spread=0.9, stretch=0.2, partials=64), EVEN_TOUCH,
          filtered("lowpass24", 700, 0.55, 0.8), lfo(1, 0.09, "sine", ("filterCutoff", OCTAVE)),
          wheel(("filterCutoff", 2 * OCTAVE)), space(0.4), CUTOFF, FASTER, SPACE),
    sound("Ghost Cello", "Solo Cello", "hybrid drone eerie",
          "A cello whose partials slide apart and together. The mod wheel brightens it.",
          adsr(250, 100, 1, 1500), EVEN_TOUCH, BRIGHTENS,
          knobs(speed=0.3, position=0.1, stretch=0.15, spread=0.8, noiseDb=6, partials=64),
          lfo(1, 0.08, "sine", ("stretch", 0.07)), echo(0.2, "1/4d", 0.45), space(0.35), METAL, ECHO, SPACE),
    sound("Surf", "Surf", "effect noise", "Hold a key for waves on a beach. "
          "The mod wheel brings them nearer.", adsr(300, 100, 1, 1500), NOISE, hall(0.15)),
    sound("Applause", "Applause", "effect noise",
          "Hold a few keys for a full house. The mod wheel brightens it.", adsr(250, 100, 1, 1200), NOISE,
          knobs(variation=1), hall(0.3)),
    sound("Helicopter", "Rotor", "effect noise", "Hold a key while it hovers. "
          "The mod wheel brings it nearer.", adsr(250, 100, 1, 900), NOISE, knobs(spread=0.3), hall(0.12)),
    sound("Blast", "Blast", "effect noise", "High keys are shots, and low keys explosions. "
          "The mod wheel sharpens them.", as_recorded(350), FULL_TOUCH, NOISE, knobs(formantHold=0.4),
          hall(0.25)),
    sound("Reverse Cymbal", "Rising Hiss", "effect noise riser",
          "Start it three beats early, at 120 BPM. The mod wheel brightens it.", as_recorded(60), NOISE,
          hall(0.15)),
    sound("Birdsong", "Birdsong", "effect", "Each key is another bird. The mod wheel adds a trill.",
          as_recorded(200), knobs(variation=1, damping=0), placed(randomPan=0.6),
          {"modulation": [{"source": "key", "target": "voicePitch", "depth": -1.0}] * 2},
          lfo(1, 28, "sine", ("voicePitch", 150 * CENT), via="modWheel"), hall(0.22), FASTER, BRIGHT, SPACE),
    sound("Telephone", "Iron Bell", "effect bell", "Hold a key to ring. The mod wheel speeds the clapper up.",
          adsr(2, 100, 1, 500), knobs(speed=0, position=0.02, tiltDb=3, damping=0, spread=0.3),
          unison(2, 30, 0.4), lfo(1, 19, "sawDown", ("voiceLevel", 7 * DB)), wheel(("lfo1Rate", 0.06)),
          room(0.18), METAL, MELLOW, SPACE),
]
