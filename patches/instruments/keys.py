"""Pianos and other keyboards, recorded and then synthetic."""

from design.studio import (BRIGHT, CUTOFF, DB, DETUNE, ECHO, FULL_TOUCH, HOLLOW, MELLOW, METAL, OCTAVE, SPACE,
                           TILT_DB, adsr, as_recorded, brighter_with_force, chorused, echo, filtered, gesture,
                           hall, knobs, lfo, macro, morph_to, oscillator, phased, placed, room, route, sound,
                           space, sweep, touch, unison, vibrato_by, wavetable, wheel)

from .acoustic import acoustic, struck

# A piano spans 30 dB. Its notes take longer to stop in the bass, and towards the top, where the dampers end.
PIANO = [touch(("voiceLevel", 9 * DB)), placed(levelDb=-7, keyPan=0.4), knobs(spread=0.35, damping=0.4),
         {"envelopes": {"amplitude": {"release": {"speedDownPercent": -1.3, "speedUpPercent": -1.2}}},
          "sections": {"release": {"lengthDownPercent": 2.5, "lengthUpPercent": 2.5}}},
         route("sustain", ("reverbMix", 0.04)), wheel(("tiltDb", -4 * TILT_DB)), struck("Hammers")]

PATCHES = [
    acoustic("Concert Grand", "piano", "From a whisper to fortissimo; use the pedal. "
             "The mod wheel closes the lid.", 75, PIANO, hall(0.17, 1.9)),
    acoustic("Parlour Upright", "piano", "Close and woody, for songs and rags. "
             "The mod wheel lowers the felt.", 70, PIANO, room(0.17)),
    acoustic("Saloon Piano", "piano detuned", "A piano that no one has tuned. "
             "The mod wheel lowers the felt.", 70, PIANO, unison(2, 9, 0.6, "fixed"),
             knobs(stretch=0.02, trebleDecay=0.25, formantSemitones=3), room(0.2),
             partial_set="Concert Grand"),
    acoustic("Stage Tines", "electric-piano", "Dig in for the bark. "
             "The mod wheel swings it from side to side.", 55,
             lfo(1, 4.4, "sine", ("voicePan", 0.4), via="modWheel", shared=True), struck("Bark"),
             placed(keyPan=0.25), room(0.16)),
    acoustic("Quill Harpsichord", "baroque", "Spread the chords and ornament. "
             "The mod wheel draws the lute stop.", 60, {"velocityCurve": "gentle"},
             wheel(("trebleDecay", 0.5), ("tiltDb", -3 * TILT_DB)), struck("Quills"), placed(keyPan=0.35),
             hall(0.16, 1.5)),
    acoustic("Celesta", "bell soft", "Sweet from C4 up, in light arpeggios. The mod wheel adds tremolo.",
             260, lfo(1, 5, "sine", ("voiceLevel", 4 * DB), via="modWheel"), struck("Hammers"),
             placed(keyPan=0.4), hall()),
    sound("Felt Dream", "Concert Grand", "hybrid piano soft",
          "A piano in slow motion, through felt. The mod wheel all but stops its decay.",
          adsr(18, 100, 1, 900), FULL_TOUCH, brighter_with_force(4, -6), wheel(("speed", -0.3)),
          knobs(speed=0.55, spread=0.6, noiseDb=3, partials=96, formantSemitones=-4), placed(keyPan=0.3),
          echo(0.14, "1/4d"), space(), BRIGHT, HOLLOW, ECHO, SPACE),
    sound("Bell Piano", "Concert Grand", "hybrid piano bell",
          "The grand with its partials pulled apart like a bell's. The mod wheel turns it back into a piano.",
          as_recorded(420), FULL_TOUCH, brighter_with_force(3), wheel(("stretch", -0.21)),
          knobs(stretch=0.42, trebleDecay=-0.4, spread=0.6, partials=64), hall(0.24), METAL, MELLOW, SPACE),
    sound("Digital Ballad", "FM Table", "synth fm keys",
          "An FM piano that opens with velocity. The mod wheel adds vibrato.",
          adsr(1, 7000, 0, 260), FULL_TOUCH, wavetable(0.05, spread=0.3), unison(2, 4, 0.7),
          gesture(0, 1600, 0.1, ("position", 0.7), via="velocity"), vibrato_by("modWheel", 20, 4.8),
          chorused(0.25), hall(0.18), macro("Index", ("position", 0.3)), METAL, SPACE),
    sound("Poly Eighty", "Pulse Table", "synth analogue keys",
          "Chords from a six-voice polysynth. The mod wheel opens the filter.",
          adsr(3, 2600, 0.3, 300), wavetable(0.45, partials=128), lfo(1, 0.7, "triangle", ("position", 0.3)),
          filtered("lowpass24", 900, 0.2), sweep(2.6, 2, 900, 0.2), touch(("filterCutoff", OCTAVE)),
          wheel(("filterCutoff", 2.5 * OCTAVE)), chorused(0.45, 0.5), hall(0.15), CUTOFF,
          macro("Thin", ("position", 0.5)), SPACE),
    sound("House Stab", "Minor Chord", "synth chord dance",
          "One key plays a minor seventh: stab off the beat. The mod wheel opens the filter.",
          adsr(1, 900, 0.1, 140), oscillator(scatter=1, spread=0.5, partials=200),
          filtered("lowpass24", 600, 0.3), sweep(3, 1, 260, 0.1), wheel(("filterCutoff", 2.5 * OCTAVE)),
          echo(0.2), room(0.18), CUTOFF, ECHO, SPACE),
    sound("Rubber Clav", "Pulse Table", "synth funk keys",
          "Each note quacks, the more the harder you play. The mod wheel moves the wah.",
          adsr(1, 2200, 0, 40), wavetable(0.88, partials=128), filtered("bandpass", 620, 0.45, 0.6),
          sweep(0.6, 45, 260), touch(("filterEnvelopeAmount", 0.12)), wheel(("filterCutoff", 2 * OCTAVE)),
          phased(0.3, 0.4), room(), CUTOFF, macro("Body", ("position", -0.7)), SPACE),
    sound("Tine Voices", "Stage Tines", "hybrid morph keys",
          "Strike a tine and hold it: it turns into a voice. The mod wheel gets there at once.",
          as_recorded(300), FULL_TOUCH, morph_to("Baritone"), knobs(spread=0.5, formantHold=0.7, partials=80),
          gesture(1600, 100, 1, ("morph", 0.8)), wheel(("morph", 1)), unison(2, 6), hall(0.24), BRIGHT,
          DETUNE, SPACE),
]
