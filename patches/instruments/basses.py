"""Basses. The synthetic ones have every harmonic up to the top of hearing, and keep their lows in the middle."""

from design.studio import (BRIGHT, CENT, CUTOFF, DETUNE, EVEN_TOUCH, HOLLOW, MELLOW, METAL, MONO, OCTAVE, RESONANCE,
                           SPACE, TILT_DB, adsr, chorused, drive, echo, filtered, gesture, glide, knobs, lfo, macro,
                           oscillator, room, sound, sweep, touch, unison, vibrato_by, wavetable, wheel)

from .acoustic import acoustic, struck

OPENS = wheel(("filterCutoff", 3 * OCTAVE))
GRIT = macro("Grit", ("filterDrive", 0.7))
RETRIGGERED = {"voiceMode": "mono"}
STRING = [vibrato_by("modWheel", 25, 5), knobs(spread=0, damping=0.5, variation=0.35)]

PATCHES = [
    acoustic("Electric Bass", "bass fingered", "From C1 up; dig in for growl. The mod wheel adds vibrato.",
             35, STRING, struck("Frets"), room(0.04)),
    acoustic("Plucked Double Bass", "bass jazz", "Walk from E1 to G3. The mod wheel adds vibrato.",
             65, STRING, struck("Fingers"), room(0.11)),
    sound("Fretless Bass", "Electric Bass", "hybrid bass", "Each note blooms: slide with the pitch wheel. The mod "
          "wheel adds vibrato.", adsr(7, 100, 1, 130), STRING, knobs(speed=0.6, noiseDb=-12, tiltDb=2),
          filtered("lowpass12", 420, 0.45), sweep(1.7, 170, 900, 0.4), chorused(0.15), room(0.1), CUTOFF, RESONANCE,
          SPACE),
    sound("Foundation Bass", "Saw and Sub", "synth bass analogue",
          "A saw over a square an octave down, for any style. The mod wheel opens the filter.",
          adsr(1, 700, 0.75, 45), oscillator(), RETRIGGERED, filtered("lowpass24", 520, 0.15, drive=0.25),
          sweep(3, 0, 260, 0.12), touch(("filterCutoff", OCTAVE)), OPENS, CUTOFF, RESONANCE, GRIT),
    sound("Squelch Bass", "Full Saw", "synth bass acid",
          "Overlap notes to slide, and hit hard for accents. The mod wheel opens the filter.",
          adsr(1, 1500, 0.6, 25), oscillator(), MONO, EVEN_TOUCH, glide(900), filtered("lowpass24", 520, 0.8, 0.3),
          sweep(1.2, 0, 240), touch(("filterEnvelopeAmount", 0.13)), OPENS, drive("warm", 15, 9000), echo(0.12),
          CUTOFF, macro("Decay", ("filterEnvelopeDecay", 0.2)), macro("Drive", ("driveAmount", 0.45))),
    sound("Dark Reese", "Full Saw", "synth bass detuned", "Hold low notes while three saws grind. The mod wheel "
          "opens the filter.", adsr(4, 100, 1, 90), oscillator(partials=400), MONO, EVEN_TOUCH, glide(400),
          unison(3, 24, 0.45), filtered("lowpass24", 1500, 0.1, drive=0.5), OPENS, CUTOFF, DETUNE, HOLLOW),
    sound("Wobble Bass", "Saw and Sub", "synth bass rhythmic", "The filter swings in eighth notes, at the tempo. "
          "The mod wheel speeds it up.", adsr(2, 100, 1, 50), oscillator(), RETRIGGERED, EVEN_TOUCH,
          unison(2, 9, 0.35), filtered("lowpass24", 800, 0.45, 0.3, drive=0.5),
          lfo(1, "1/8", "sine", ("filterCutoff", 2 * OCTAVE), phaseDegrees=300), wheel(("lfo1Rate", 0.0814)),
          CUTOFF, RESONANCE, HOLLOW),
    sound("Growl Bass", "Sync Table", "synth bass vowel", "Each note says \"yoi\". The mod wheel moves the mouth.",
          adsr(2, 100, 1, 50), wavetable(0.1), RETRIGGERED, EVEN_TOUCH, unison(2, 8, 0.4),
          filtered("vowel", 800, 0.25, 0, vowel=0.85), wheel(("filterVowel", -0.6)),
          gesture(180, 500, 0.3, ("filterVowel", -0.55), ("position", 0.3)), drive("soft", 18, 9000),
          macro("Mouth", ("filterCutoff", 0.8 * OCTAVE)), macro("Tear", ("position", 0.5)),
          macro("Drive", ("driveAmount", 0.4))),
    sound("Solid FM Bass", "FM Table", "synth bass fm", "Tight, and it snaps on hard notes. The mod wheel adds edge.",
          adsr(1, 1600, 0.35, 40), wavetable(0.1), RETRIGGERED, gesture(0, 200, 0, ("position", 0.75), via="velocity"),
          wheel(("position", 0.45)), macro("Index", ("position", 0.35)), HOLLOW, METAL),
    sound("Deep House Bass", "Hollow FM Table", "synth bass fm dance", "A short, hollow knock for off-beats. The mod "
          "wheel adds edge.", adsr(1, 1100, 0.1, 70), wavetable(0.06), RETRIGGERED,
          gesture(0, 260, 0, ("position", 0.5), via="velocity"), wheel(("position", 0.4)), room(0.08),
          macro("Index", ("position", 0.35)), METAL, SPACE),
    sound("Boom Bass", "Fold Table", "synth bass sub", "A long, tuned bass drum: play from C1 to C2. The mod wheel "
          "adds harmonics.", adsr(1, 4500, 0, 120), wavetable(0, tiltDb=-7), RETRIGGERED, EVEN_TOUCH,
          gesture(0, 55, 0, ("voicePitch", 1500 * CENT)), wheel(("position", 0.25), ("tiltDb", 4 * TILT_DB)),
          drive("soft", 8, 5000), macro("Drive", ("driveAmount", 0.6)), macro("Knock", ("modEnvelopeDecay", 0.12)),
          macro("Fold", ("position", 0.35))),
    sound("Pulse Bass", "Pulse Table", "synth bass retro", "Driving eighth notes. The mod wheel opens the filter.",
          adsr(1, 900, 0.5, 40), wavetable(0.3), RETRIGGERED, lfo(1, 0.9, "triangle", ("position", 0.22), shared=True),
          filtered("lowpass12", 1300, 0.25), sweep(2.6, 0, 170, 0.1), OPENS, chorused(0.2), CUTOFF, RESONANCE, GRIT),
    sound("Buzz Saw Bass", "Full Saw", "synth bass bright", "A bare saw that is bright even on C1. The mod wheel "
          "closes the filter.", adsr(1, 100, 1, 35), oscillator(tiltDb=1.5), RETRIGGERED, EVEN_TOUCH,
          filtered("lowpass12", 18000, 0.2, 0), wheel(("filterCutoff", -5.5 * OCTAVE)), MELLOW, HOLLOW, GRIT),
    sound("Tuba Monster", "Tuba", "hybrid bass driven", "A tuba the size of a house, for trailers. The mod wheel "
          "makes it roar.", adsr(8, 100, 1, 300), MONO, knobs(tiltDb=4, formantSemitones=9, position=0.05),
          unison(4, 17, 0.6), wheel(("tiltDb", 4 * TILT_DB)), drive("warm", 20, 7000), room(0.18), BRIGHT, DETUNE,
          SPACE),
]
