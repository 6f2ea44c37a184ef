"""Bars, bells and tuned drums."""

from design.studio import (BRIGHT, DB, ECHO, FULL_TOUCH, MELLOW, METAL, SPACE, as_recorded,
                           brighter_with_force, echo, hall, knobs, lfo, macro, placed, room, sound, space,
                           vibrato_by, wheel)

from .acoustic import acoustic, struck

BARS = [struck("Hard mallets"), knobs(damping=0, variation=0.35), placed(keyPan=0.5)]
DAMPED = wheel(("speed", 0.25))

PATCHES = [
    acoustic("Concert Marimba", "wood", "Roll the low notes with two hands. The mod wheel deadens the bars.",
             350, BARS, DAMPED, hall(0.18, 1.6)),
    acoustic("Concert Xylophone", "wood", "Quick, dry runs from G4 up. The mod wheel deadens the bars.",
             300, BARS, DAMPED, hall(0.18, 1.6)),
    acoustic("Jazz Vibes", "metal jazz", "Use the pedal for chords. The mod wheel starts the motor.", 140,
             BARS, lfo(1, 4.8, "sine", ("voiceLevel", 5 * DB), via="modWheel", shared=True), hall(0.18, 1.7)),
    acoustic("Glockenspiel", "metal bell", "Double a tune from G5 up. The mod wheel deadens the bars.",
             700, BARS, DAMPED, hall(0.19)),
    acoustic("Orchestral Chimes", "metal bell", "Toll single notes from C4 to F5. "
             "The mod wheel damps the tubes.", 900, BARS, DAMPED, hall(0.24, 2.6)),
    acoustic("Kalimba", "metal world", "Interlocking patterns from B3 up. The mod wheel damps the tines.",
             450, BARS, DAMPED, room(0.19)),
    acoustic("Steel Drum", "metal world", "Repeat a note to sustain it, from C4 up. "
             "The mod wheel deadens the pan.", 350, BARS, DAMPED, room(0.19)),
    acoustic("Timpani", "drum orchestral", "Strokes and rolls from D2 to A3; the pitch wheel is the pedal. "
             "The mod wheel damps the head.", 600, BARS, DAMPED, placed(keyPan=0.3), hall(0.24, 2.4)),
    sound("FM Chime", "FM Bell", "synth fm bell",
          "A digital bell that purifies as it rings. The mod wheel adds vibrato.", as_recorded(800),
          FULL_TOUCH, brighter_with_force(6), knobs(spread=0.7, damping=0), vibrato_by("modWheel", 18, 4),
          echo(0.14, "1/4"), hall(0.22), macro("Shorter", ("speed", 0.25)), MELLOW, SPACE),
    sound("Ice Crystals", "Glass Rod", "synth bell",
          "High, sparse notes that scatter. The mod wheel adds vibrato.", as_recorded(700), FULL_TOUCH,
          brighter_with_force(5, 2), knobs(spread=0.8, damping=0, variation=0.6), placed(randomPan=0.5),
          vibrato_by("modWheel", 20), echo(0.3, "1/8d", 0.45), space(0.26), METAL, ECHO, SPACE),
    sound("Guitar Gong", "Folk Guitar", "hybrid bell dark",
          "A guitar stretched into a gong: play low and slowly. The mod wheel stretches it further.",
          as_recorded(900), FULL_TOUCH, brighter_with_force(4, -1), wheel(("stretch", 0.12)),
          knobs(stretch=0.75, speed=0.45, spread=0.8, damping=0.05, partials=72), space(0.24), BRIGHT,
          macro("Shorter", ("speed", 0.3)), SPACE),
]
