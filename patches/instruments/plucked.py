"""Guitars and harps, and the synthesizer's plucks."""

from design.studio import (BRIGHT, CUTOFF, DETUNE, ECHO, EVEN_TOUCH, FULL_TOUCH, HOLLOW, MELLOW, METAL,
                           OCTAVE, RESONANCE, SPACE, TILT_DB, adsr, as_recorded, brighter_with_force, drive,
                           echo, effect, filtered, gesture, hall, knobs, macro, morph_to, oscillator, placed,
                           room, sound, sweep, touch, unison, vibrato_by, wavetable, wheel)

from .acoustic import acoustic, struck

FINGER = [vibrato_by("modWheel", 22, 5.2), knobs(variation=0.35, damping=0.45)]
CABINET = effect("equaliser", lowFrequencyHz=50, lowGainDb=-18, midFrequencyHz=2200, midGainDb=3,
                 highFrequencyHz=5500, highGainDb=-12)
GAIN = macro("Gain", ("driveAmount", 0.25))

PATCHES = [
    acoustic("Classical Guitar", "guitar nylon", "Let arpeggios ring, from E2 up. "
             "The mod wheel adds vibrato.", 85, FINGER, struck("Nail"), placed(keyPan=0.2), hall(0.16, 1.4)),
    acoustic("Folk Guitar", "guitar steel", "Roll chords like a strum, from E2 up. "
             "The mod wheel adds vibrato.", 85, FINGER, struck("Pick"), knobs(spread=0.4), room(0.17)),
    acoustic("Electric Guitar", "guitar clean", "Clean chords and bent notes. The mod wheel adds vibrato.",
             55, FINGER, struck("Pick"), room(0.18)),
    acoustic("Muted Guitar", "guitar funk", "Chug with the palm on the strings. The mod wheel lifts it.",
             30, knobs(speed=5, trebleDecay=0.8, variation=0.5), adsr(1, 520, 0, 90), wheel(("speed", -0.3)),
             BRIGHT, room(0.16), partial_set="Electric Guitar"),
    acoustic("Crunch Guitar", "guitar driven", "Blues licks and double stops. The mod wheel adds vibrato.",
             45, FINGER, EVEN_TOUCH, knobs(spread=0, speed=0.7), drive("warm", 24, 6000), CABINET, room(0.2),
             GAIN, BRIGHT, partial_set="Electric Guitar"),
    acoustic("Stack Guitar", "guitar driven", "Power chords, tracked twice. The mod wheel adds vibrato.", 35,
             FINGER, EVEN_TOUCH, knobs(spread=0, speed=0.4, partials=64, formantSemitones=5), unison(2, 5),
             drive("soft", 35, 7000),
             effect("equaliser", lowGainDb=4, midFrequencyHz=700, midGainDb=-6, highFrequencyHz=6000,
                    highGainDb=-10), room(), macro("Less gain", ("driveAmount", -0.5)), BRIGHT,
             partial_set="Electric Guitar"),
    acoustic("Celtic Harp", "harp", "Sweep arpeggios and let them ring. The mod wheel damps the strings.",
             650, wheel(("speed", 0.25)), struck("Nail"), knobs(damping=0.1), placed(keyPan=0.5), hall(0.22)),
    sound("Trance Pluck", "Full Saw", "synth pluck dance",
          "Sixteenth-note chords. The mod wheel opens the filter.", adsr(1, 1100, 0, 320),
          oscillator(partials=64), unison(3, 16), filtered("lowpass24", 380, 0.1), sweep(4.6, 0, 240),
          touch(("filterCutoff", 0.7 * OCTAVE)), wheel(("filterCutoff", 3.5 * OCTAVE)), echo(0.24), hall(0.2),
          CUTOFF, DETUNE, ECHO, SPACE),
    sound("Water Drop", "Full Square", "synth pluck",
          "A hollow blip for arpeggios. The mod wheel opens the filter.", adsr(1, 1300, 0, 300),
          oscillator(partials=64), filtered("lowpass24", 420, 0.72, 1), sweep(3.2, 0, 130),
          wheel(("filterCutoff", 2 * OCTAVE)), placed(randomPan=0.5), echo(0.26, "1/8"), hall(0.16), CUTOFF,
          macro("Longer", ("filterEnvelopeDecay", 0.2)), ECHO),
    sound("West Coast", "Fold Table", "synth pluck folded",
          "A folded sine that unfolds as it dies; velocity folds it further. The mod wheel holds the folds.",
          adsr(1, 1900, 0, 500), FULL_TOUCH, wavetable(0.04, spread=0.4),
          gesture(0, 600, 0, ("position", 0.8), via="velocity"), wheel(("position", 0.5)),
          placed(randomPan=0.3), hall(0.2), macro("Fold", ("position", 0.4)), METAL, SPACE),
    sound("Neon Arp", "Saw Octaves", "synth pluck retro",
          "Running eighth notes. The mod wheel opens the filter.", adsr(1, 1500, 0.15, 160),
          oscillator(partials=160, spread=0.5, scatter=1), filtered("lowpass12", 700, 0.4),
          sweep(3, 0, 330, 0.1), wheel(("filterCutoff", 2.5 * OCTAVE)), echo(0.22), room(), CUTOFF, RESONANCE,
          ECHO),
    sound("Glass Harp", "Celtic Harp", "hybrid morph bell",
          "Harp strings that ring like glass. The mod wheel turns them wholly to glass.", as_recorded(700),
          FULL_TOUCH, morph_to("Glass Rod", 0.55), brighter_with_force(5, 1),
          knobs(spread=0.25, damping=0, partials=64), wheel(("morph", 0.45)), echo(0.16), hall(0.25), METAL,
          ECHO, SPACE),
    sound("Plucked Trumpet", "Solo Trumpet", "hybrid pluck",
          "A trumpet's tone with a string's decay. The mod wheel adds vibrato.",
          adsr(1, 2600, 0, 250), FULL_TOUCH, knobs(position=0.2, pitchCurve=0, trebleDecay=0.85, spread=0.5),
          gesture(0, 300, 0, ("tiltDb", 4 * TILT_DB), via="velocity"), vibrato_by("modWheel"), echo(0.15),
          hall(0.17), HOLLOW, MELLOW, SPACE),
]
