"""Leads. All but Supersaw and Square Wave play one note at a time, so they can afford a wide unison."""

from design.studio import (BRIGHT, CENT, CUTOFF, DETUNE, ECHO, EVEN_TOUCH, HOLLOW, MELLOW, METAL, MONO, NOISE_DB,
                           OCTAVE, RESONANCE, SPACE, adsr, chorused, drive, echo, filtered, gesture, glide, hall,
                           knobs, lfo, macro, morph_to, oscillator, phased, route, sound, space, sweep, unison,
                           vibrato_by, wavetable, wheel)

SINGS = [vibrato_by("modWheel", 45, 5.8), EVEN_TOUCH]
OPENS = route("pressure", ("filterCutoff", 1.5 * OCTAVE))
WHEEL = "The mod wheel adds vibrato."

PATCHES = [
    sound("Supersaw", "Full Saw", "synth wide dance", f"Anthem chords from C3 up. {WHEEL}",
          adsr(3, 100, 1, 220), oscillator(partials=48, tiltDb=1), SINGS, unison(5, 27), chorused(0.25), echo(0.15),
          hall(0.2), DETUNE, MELLOW, ECHO, SPACE),
    sound("Festival Lead", "Saw Octaves", "synth wide dance mono", f"Nine saws, doubled at the octave, for the hook. {WHEEL}",
          adsr(2, 300, 0.85, 160), oscillator(partials=200), MONO, SINGS, unison(9, 30),
          filtered("highpass12", 200, 0, 0.3), gesture(0, 45, 0, ("voicePitch", 300 * CENT)), echo(0.2, "1/4"),
          hall(0.24, 2.8), DETUNE, MELLOW, ECHO, SPACE),
    sound("Classic Solo", "Full Saw", "synth analogue mono", f"Overlap notes to glide; pressure opens it. {WHEEL}",
          adsr(3, 100, 1, 90), oscillator(), MONO, SINGS, OPENS, glide(3500), unison(2, 5, 0.4),
          filtered("lowpass24", 1500, 0.4, 0.7, drive=0.4), sweep(1.4, 12, 500, 0.4), echo(0.18), hall(0.14),
          CUTOFF, RESONANCE, ECHO),
    sound("Square Wave", "Full Square", "synth retro", f"Hollow and clear, for tunes or chords. {WHEEL}",
          adsr(2, 400, 0.8, 70), oscillator(partials=96), SINGS, unison(2, 4, 0.6),
          filtered("lowpass12", 6500, 0.1, 0.3), echo(0.18, "1/8"), hall(0.12), MELLOW, DETUNE, ECHO),
    sound("Sync Scream", "Sync Table", "synth sync mono", "Every note tears down through the harmonics. The mod "
          "wheel tears it up again.", adsr(2, 100, 1, 110), wavetable(0.12), {"voiceMode": "mono"}, EVEN_TOUCH,
          unison(3, 8, 0.7), gesture(25, 1300, 0.1, ("position", 0.6)), wheel(("position", 0.5)),
          vibrato_by("pressure"), drive("soft", 10, 9000), echo(0.2), hall(0.14), macro("Tear", ("position", 0.4)),
          DETUNE, ECHO),
    sound("Fifths Lead", "Saw Fifths", "synth analogue mono", f"Every note brings its fifth. {WHEEL}",
          adsr(5, 100, 1, 140), oscillator(partials=200), MONO, SINGS, OPENS, unison(3, 8, 0.8),
          filtered("lowpass24", 2600, 0.2), sweep(1.2, 30, 600, 0.3), echo(0.17), hall(0.17), CUTOFF, DETUNE, ECHO),
    sound("Hoover", "Pulse Table", "synth wide rave mono", f"Swoops up into each phrase: play low. {WHEEL}",
          adsr(8, 100, 1, 260), wavetable(0.55, partials=200), MONO, SINGS, glide(500), unison(7, 48),
          lfo(1, 4.6, "triangle", ("position", 0.35)), gesture(0, 330, 0, ("voicePitch", -600 * CENT)),
          chorused(0.4), hall(0.16), DETUNE, MELLOW, SPACE),
    sound("Whistler", "Breath Tone", "synth soft mono", f"A gliding whistle, from C5 up. {WHEEL}",
          adsr(25, 100, 1, 120), knobs(tiltDb=-5, noiseDb=-6), MONO, SINGS, glide(4500),
          lfo(1, 5.6, "sine", ("voicePitch", 14 * CENT), fadeMs=700), echo(0.18), hall(0.2),
          macro("Breath", ("noiseDb", 20 * NOISE_DB)), BRIGHT, ECHO),
    sound("Vowel Lead", "Full Saw", "synth vowel mono", "It sings \"oo-ah\". The mod wheel moves the mouth on.",
          adsr(15, 100, 1, 130), oscillator(tiltDb=1), MONO, EVEN_TOUCH, glide(2500), unison(3, 7, 0.7),
          filtered("vowel", 1150, 0.4, 0.15, vowel=0.05), gesture(0, 420, 0, ("filterVowel", 0.9)),
          wheel(("filterVowel", 0.6)), lfo(1, 5.5, "sine", ("voicePitch", 18 * CENT), fadeMs=900), echo(0.17),
          hall(0.18), macro("Mouth", ("filterCutoff", 0.7 * OCTAVE)), DETUNE, ECHO),
    sound("Wavetable Lead", "Scan Table", "synth digital mono", "Glassy peaks cross as you hold. The mod wheel "
          "scans the table.", adsr(3, 100, 1, 150), wavetable(0.2), MONO, EVEN_TOUCH, unison(5, 12),
          lfo(1, 0.35, "triangle", ("position", 0.2)), wheel(("position", 0.6)), vibrato_by("pressure"), echo(0.2),
          hall(0.16), HOLLOW, METAL, DETUNE, ECHO),
    sound("Electric Erhu", "Erhu", "hybrid driven mono", f"A bowed string through a guitarist's pedals. {WHEEL}",
          adsr(6, 100, 1, 160), knobs(position=0.1, formantSemitones=-5), MONO, SINGS, glide(2500),
          drive("warm", 27, 4500), phased(0.3), echo(0.22, "1/4"), hall(0.18), macro("Drive", ("driveAmount", 0.25)),
          HOLLOW, ECHO),
    sound("Sax to Strings", "Alto Saxophone", "hybrid morph mono", "Half saxophone and half violin. The mod wheel "
          "makes it all violin, and pressure all saxophone.", adsr(5, 100, 1, 160), morph_to("Solo Violin", 0.5),
          knobs(spread=0.4), MONO, glide(3000), wheel(("morph", 0.5)), route("pressure", ("morph", -0.5)),
          echo(0.14), space(0.2), BRIGHT, HOLLOW, SPACE),
]
