"""Brass, blown and synthetic."""

from design.studio import (CENT, CUTOFF, DETUNE, OCTAVE, SPACE, adsr, filtered, gesture, hall, knobs,
                           oscillator, route, sound, sweep, tone, touch, unison, vibrato_by, wheel)

from .acoustic import acoustic, section, soloist

CONTROLS = "The mod wheel adds vibrato, and pressure or breath swells."

PATCHES = [
    acoustic("Solo Trumpet", "solo", f"Round when soft and blazing when hard, from F3 up. {CONTROLS}",
             45, soloist("Breath", 25, 5.6), hall(0.2)),
    acoustic("Solo Horn", "solo", f"Noble calls and soft chords, from C2 to F5. {CONTROLS}",
             80, soloist("Breath", 14, 5), knobs(formantHold=0.7), tone(560, 7, 1.2), hall(0.26, 2.4)),
    acoustic("Solo Trombone", "solo", f"Slide with the pitch wheel, from E2 up. {CONTROLS}",
             55, soloist("Breath", 28, 5), hall(0.19)),
    acoustic("Tuba", "solo bass", f"Oom-pah from F1 up. {CONTROLS}", 65, soloist("Breath", 16, 4.8),
             hall(0.16), knobs(formantHold=0.7)),
    acoustic("Brass Section", "ensemble", "Stabs and fanfares: trombones below, trumpets above. "
             "The mod wheel swells.", 60, section("Breath"),
             knobs(spread=0.2, variation=0.6, partials=80, formantSemitones=2), unison(2, 7, 0.8),
             hall(0.2, 1.7), knobs(tiltDb=0.5)),
    sound("Stadium Brass", "Full Saw", "synth analogue",
          "Big triads with a bite. The mod wheel adds vibrato.", adsr(6, 600, 0.85, 170),
          oscillator(partials=72), unison(3, 11, 0.8), filtered("lowpass24", 850, 0.3),
          sweep(2.8, 45, 900, 0.42), touch(("filterCutoff", OCTAVE)),
          gesture(0, 90, 0, ("voicePitch", -45 * CENT)), vibrato_by("modWheel"), hall(0.17), CUTOFF, DETUNE,
          SPACE),
    sound("Night Horns", "Full Saw", "synth analogue cinematic",
          "Slow, swelling chords. The mod wheel and pressure open the filter.", adsr(60, 1500, 0.8, 900),
          oscillator(partials=56), unison(2, 7, 0.8), filtered("lowpass24", 420, 0.15, 0.7),
          sweep(2, 260, 2200, 0.35, 900), wheel(("filterCutoff", 2 * OCTAVE)),
          route("pressure", ("filterCutoff", 1.5 * OCTAVE)), hall(0.3, 3.5), CUTOFF, DETUNE, SPACE),
]
