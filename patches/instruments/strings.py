"""Bowed strings, alone and in sections."""

from design.studio import CENT, DB, TILT_DB, hall, knobs, lfo, macro, placed, vibrato_by, wheel

from .acoustic import acoustic, section, soloist, struck

STEADY = macro("Steady", ("pitchCurve", -0.5))

PATCHES = [
    acoustic("Solo Violin", "bowed solo", "Singing lines from G3 up. "
             "The mod wheel widens the vibrato, and pressure leans on the bow.", 90, soloist("Rosin", 25, 6),
             STEADY, hall(0.21)),
    acoustic("Solo Cello", "bowed solo", "Long notes from C2 up. "
             "The mod wheel adds vibrato, and pressure leans on the bow.", 110, soloist("Rosin", 25, 5.4),
             hall(0.19)),
    acoustic("Bowed Double Bass", "bowed solo bass", "The floor of an orchestra, from E1 up. "
             "The mod wheel adds vibrato, and pressure leans on the bow.", 130, soloist("Rosin", 20, 4.8),
             hall(0.17)),
    acoustic("Erhu", "bowed solo world", "Slide with the pitch wheel, from D4 up. "
             "The mod wheel adds vibrato, and pressure leans on the bow.", 80, soloist("Rosin", 40, 6.2),
             hall(0.2)),
    acoustic("Violin Section", "bowed ensemble", "Melodies and high chords from G3 up. The mod wheel swells.",
             190, section("Rosin"), hall(0.24)),
    acoustic("Low Strings", "bowed ensemble", "Cellos and violas, from C2 to C5. The mod wheel swells.",
             200, section("Rosin"), hall(0.23)),
    acoustic("Full Strings", "bowed ensemble", "The whole section under two hands. The mod wheel swells.",
             220, section("Rosin"), knobs(spread=0.8, formantSemitones=-2), placed(keyPan=-0.4),
             hall(0.27, 2.5)),
    acoustic("Shivering Strings", "bowed ensemble tremolo",
             "Tremolo bowing near the bridge, for suspense. The mod wheel swells.", 160, section("Rosin"),
             knobs(noiseDb=4, formantSemitones=4),
             lfo(1, 12, "triangle", ("voiceLevel", 5 * DB), ("tiltDb", 1.5 * TILT_DB),
                 ("voicePitch", 4 * CENT)),
             {"modulation": [{"source": "random", "target": "lfo1Rate", "depth": 0.025}]}, hall(0.25),
             partial_set="Full Strings"),
    acoustic("Pizzicato Section", "plucked ensemble",
             "Tiptoe across the keyboard. The mod wheel damps the strings.", 220, struck("Snap"),
             wheel(("speed", 0.2)), vibrato_by("pressure", 20), knobs(spread=0.5, variation=0.4),
             placed(keyPan=-0.35), hall(0.24)),
]
