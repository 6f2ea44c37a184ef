"""Woodwind, and the voice."""

from design.studio import hall, knobs, room, unison

from .acoustic import acoustic, section, soloist

CONTROLS = "The mod wheel adds vibrato, and pressure or breath swells."

PATCHES = [
    acoustic("Concert Flute", "woodwind solo", f"Airy from C4, bright above C6. {CONTROLS}",
             55, soloist("Breath", 18, 5.2), hall(0.21)),
    acoustic("Recorder", "woodwind solo baroque", f"Plain, quick tunes from F4 up. {CONTROLS}",
             30, soloist("Breath", 18), hall(0.18, 1.6)),
    acoustic("Solo Oboe", "woodwind solo reed", f"Plaintive lines from B3 up. {CONTROLS}",
             35, soloist("Breath", 20), hall(0.19)),
    acoustic("Solo Clarinet", "woodwind solo reed", f"Hollow from D3, clear above B4. {CONTROLS}",
             40, soloist("Breath", 18, 5), hall(0.19)),
    acoustic("Solo Bassoon", "woodwind solo reed bass", f"Staccato basses and tenor tunes. {CONTROLS}",
             45, soloist("Breath", 18, 5), hall(0.18)),
    acoustic("Alto Saxophone", "woodwind solo jazz", f"Soft notes breathe, and hard ones bite. {CONTROLS}",
             45, soloist("Breath", 32, 5.3), hall(0.17, 1.6)),
    acoustic("Tenor Saxophone", "woodwind solo jazz", f"Scoop into notes with the pitch wheel. {CONTROLS}",
             45, soloist("Breath", 32, 5), room(0.2)),
    acoustic("Baritone", "voice solo", f"A man singing \"ah\", from E2 to E4. {CONTROLS}",
             80, soloist("Breath", 40, 5.4), knobs(formantHold=0.85), hall(0.21)),
    acoustic("Chamber Choir", "voice ensemble", "Close harmony from C3 to C6. The mod wheel swells.",
             240, section("Breath"), knobs(formantHold=0.85, formantSemitones=1.5, spread=0, variation=0.7,
                                           partials=48),
             unison(3, 11), hall(0.3, 2.8), partial_set="Baritone"),
]
