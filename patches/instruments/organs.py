"""Organs and free reeds."""

from design.studio import (BRIGHT, CENT, DB, EVEN_TOUCH, HOLLOW, MELLOW, SPACE, adsr, chorused, drive, knobs,
                           lfo, macro, room, sound, space, vibrato_by, wheel, without_rumble)

from .acoustic import SIZE, acoustic, soloist, swell_by

ROTOR = [lfo(1, 0.8, "sine", ("voicePan", 0.13), ("voicePitch", 3 * CENT), ("voiceLevel", DB), shared=True),
         wheel(("lfo1Rate", 0.25))]

PATCHES = [
    acoustic("Drawbar Organ", "tonewheel", "Comp from C2 up. The mod wheel speeds the rotating speaker up.",
             14, EVEN_TOUCH, ROTOR, room(0.17), BRIGHT, HOLLOW),
    acoustic("Rock Organ", "tonewheel driven", "Fifths and smears through a hot amplifier. "
             "The mod wheel speeds the speaker up.", 14, EVEN_TOUCH, ROTOR,
             knobs(formantSemitones=7, oddEven=-0.3), drive("warm", 20, 5500), without_rumble(45),
             chorused(0.25, 0.9), room(0.17), macro("Drive", ("driveAmount", 0.35)), BRIGHT,
             partial_set="Drawbar Organ"),
    acoustic("Button Accordion", "reed folk", "Waltzes and reels. The mod wheel and pressure push the "
             "bellows.", 35, swell_by("modWheel"), swell_by("pressure"), knobs(spread=0.45), room(0.17),
             MELLOW, SIZE),
    acoustic("Harmonica", "reed blues", "Bend into notes from below. "
             "The mod wheel adds vibrato, and pressure blows harder.", 40, soloist("Breath", 25, 6),
             room(0.18)),
    sound("Endless Piano", "Concert Grand", "hybrid frozen organ",
          "A piano frozen just after the strike, and held like an organ. The mod wheel adds vibrato.",
          adsr(35, 100, 1, 260), EVEN_TOUCH,
          knobs(speed=0, position=0.02, spread=0.5, noiseDb=-12, partials=96, oddEven=0.3),
          vibrato_by("modWheel", 20, 6), space(0.22), macro("Later", ("position", 0.3)), BRIGHT, SPACE),
]
