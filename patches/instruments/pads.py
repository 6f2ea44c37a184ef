"""Pads, which keep moving for as long as they are held."""

from design.studio import (BRIGHT, CENT, CUTOFF, DB, DETUNE, ECHO, EVEN_TOUCH, FORMANT_SEMITONE, HOLLOW, MELLOW,
                           METAL, NOISE_DB, OCTAVE, RESONANCE, SPACE, TILT_DB, adsr, chorused, echo, ensemble,
                           filtered, hall, knobs, lfo, macro, morph_to, oscillator, phased, sound, space, sweep,
                           unison, vibrato_by, wavetable, wheel)

OPENS = [wheel(("filterCutoff", 2.5 * OCTAVE)), EVEN_TOUCH]
BRIGHTENS = [wheel(("tiltDb", 4 * TILT_DB)), EVEN_TOUCH]

PATCHES = [
    sound("Velvet Pad", "Full Saw", "synth analogue warm", "A deep, soft bed. The mod wheel opens the filter.",
          adsr(420, 100, 1, 1500), oscillator(partials=48), unison(3, 12), filtered("lowpass24", 750, 0.1), OPENS,
          lfo(1, 0.13, "sine", ("filterCutoff", 0.5 * OCTAVE)), chorused(0.3, 0.35), space(0.27), CUTOFF, DETUNE,
          SPACE),
    sound("String Machine", "Saw Octaves", "synth strings retro", "The strings of the seventies. The mod wheel "
          "brings in the phaser.", adsr(170, 100, 1, 700), oscillator(partials=128, scatter=1), EVEN_TOUCH,
          filtered("lowpass12", 5200, 0, 0.2), ensemble(0.7), phased(0, 0.2), wheel(("phaserMix", 0.5)), hall(0.22),
          MELLOW, HOLLOW, SPACE),
    sound("Analogue Strings", "Pulse Table", "synth strings analogue", "Wide chords of drifting pulses. The mod "
          "wheel adds vibrato.", adsr(260, 100, 1, 900), wavetable(0.6, partials=64), EVEN_TOUCH, unison(3, 13),
          lfo(1, 0.8, "triangle", ("position", 0.25)), filtered("lowpass12", 3000), vibrato_by("modWheel", 22),
          chorused(0.3), hall(0.25, 2.8), CUTOFF, DETUNE, SPACE),
    sound("Slow Sweep", "Saw and Sub", "synth analogue evolving", "Hold for eight seconds while the filter rises "
          "and falls. The mod wheel opens it.", adsr(200, 100, 1, 1500), oscillator(partials=96), unison(2, 10),
          filtered("lowpass24", 480, 0.6), sweep(3.4, 2800, 5000, 0.2, 1500), OPENS, phased(0.3, 0.11), space(0.27),
          CUTOFF, DETUNE, SPACE),
    sound("Aurora", "Shimmer", "synth evolving bright", "Octaves and fifths glint, each in its own time. The mod "
          "wheel brightens them.", adsr(380, 100, 1, 1900), knobs(spread=0.9, variation=0.8, damping=0), BRIGHTENS,
          unison(2, 6), echo(0.2, "1/4d", 0.45), space(0.36), macro("Faster", ("speed", 0.4)), METAL, ECHO, SPACE),
    sound("Drifting Table", "Scan Table", "synth digital evolving", "Every note finds its own way through the "
          "table. The mod wheel pushes them on.", adsr(350, 100, 1, 1500), wavetable(0.45, partials=64, tiltDb=-2),
          EVEN_TOUCH, unison(2, 9), lfo(1, 0.22, "wander", ("position", 0.4)), wheel(("position", 0.4)),
          echo(0.16, "1/4"), space(), HOLLOW, METAL, DETUNE, SPACE),
    sound("Pulsing Gate", "Full Saw", "synth rhythmic dance", "Hold a chord: it pulses in sixteenth notes, at the "
          "tempo. The mod wheel opens the filter.", adsr(5, 100, 1, 300), oscillator(partials=56), unison(3, 19),
          filtered("lowpass24", 1300, 0.3), OPENS,
          lfo(1, "1/16", "sawDown", ("filterCutoff", 1.5 * OCTAVE), ("voiceLevel", 6 * DB), shared=True),
          lfo(2, "4/1", "sine", ("filterCutoff", 0.8 * OCTAVE), shared=True), echo(0.2), hall(0.17), CUTOFF,
          RESONANCE, ECHO),
    sound("Vowel Clouds", "Full Saw", "synth vowel evolving", "A choir of machines that drifts from vowel to vowel. "
          "The mod wheel shrinks the singers.", adsr(330, 100, 1, 1300), oscillator(partials=48), EVEN_TOUCH,
          unison(2, 10), filtered("vowel", 1050, 0.3, 0.1, vowel=0.55), lfo(1, 0.17, "sine", ("filterVowel", 0.42)),
          wheel(("filterCutoff", 0.7 * OCTAVE)), ensemble(0.45), space(), RESONANCE, DETUNE, SPACE),
    sound("Air Pad", "Breath Tone", "synth soft breathy", "More breath than tone, for high chords. The mod wheel "
          "brightens it.", adsr(300, 100, 1, 1400), knobs(spread=0.8, noiseDb=3, damping=0.1, oddEven=0.3), BRIGHTENS,
          chorused(0.35, 0.3), space(0.33), macro("Breath", ("noiseDb", 12 * NOISE_DB)), METAL, SPACE),
    sound("Frozen Chimes", "Orchestral Chimes", "hybrid frozen bell", "A bell that never dies. The mod wheel pulls "
          "its partials into harmony.", adsr(300, 100, 1, 1900), EVEN_TOUCH,
          knobs(speed=0, position=0.1, spread=0.8, noiseDb=-15, damping=0.05, partials=64),
          lfo(1, 0.16, "sine", ("position", 0.08)), wheel(("stretch", -0.5)), chorused(0.25, 0.25), space(),
          macro("Later", ("position", 0.5)), BRIGHT, SPACE),
    sound("Bowed Vibes", "Jazz Vibes", "hybrid frozen glass", "Bars that swell as if bowed. The mod wheel brightens "
          "them.", adsr(400, 100, 1, 1600), knobs(speed=0, position=0.015, spread=0.6, noiseDb=-8, tiltDb=3),
          BRIGHTENS, unison(2, 5), lfo(1, 0.3, "wander", ("tiltDb", 2 * TILT_DB)), space(), METAL, DETUNE, SPACE),
    sound("Singing Strings", "Low Strings", "hybrid morph evolving", "Cellos turn into voices and back. The mod "
          "wheel brightens them.", adsr(250, 100, 1, 1200), morph_to("Baritone", 0.55),
          knobs(spread=0.7, formantHold=0.7, partials=72), lfo(1, 0.14, "sine", ("morph", 0.45)), BRIGHTENS,
          ensemble(0.35), space(0.28), macro("Larger", ("formantSemitones", -7 * FORMANT_SEMITONE)), HOLLOW, SPACE),
    sound("Tape Flutes", "Concert Flute", "hybrid retro", "Flutes from a worn tape, for close chords. The mod wheel "
          "wears it further.", adsr(25, 100, 1, 200), EVEN_TOUCH,
          knobs(pitchCurve=0.5, noiseDb=6, formantSemitones=-5, oddEven=-0.3), filtered("lowpass12", 2600, 0.2, 0),
          lfo(1, 0.9, "wander", ("voicePitch", 11 * CENT), shared=True),
          lfo(2, 6.5, "wander", ("voicePitch", 30 * CENT), ("voiceLevel", 3 * DB), via="modWheel", shared=True),
          chorused(0.2), hall(0.22), CUTOFF, macro("Hiss", ("noiseDb", 14 * NOISE_DB)), SPACE),
    sound("Giant Horns", "Solo Horn", "hybrid cinematic dark", "Horns at a quarter of their speed: play low fifths. "
          "The mod wheel makes them blare.", adsr(200, 100, 1, 1500), EVEN_TOUCH,
          knobs(speed=0.25, position=0.03, formantSemitones=8, partials=56), unison(3, 9),
          wheel(("tiltDb", 6 * TILT_DB)), space(0.32), DETUNE, HOLLOW, SPACE),
    sound("Iron Halo", "FM Bell", "synth metallic evolving", "A metallic sheen that breathes. The mod wheel "
          "brightens it.", adsr(350, 100, 1, 1700), knobs(speed=0, position=0.1, spread=0.8, stretch=-0.5, damping=0),
          lfo(1, 0.19, "sine", ("position", 0.09)), BRIGHTENS, unison(3, 8), phased(0.3, 0.13), space(), METAL,
          DETUNE, SPACE),
]
