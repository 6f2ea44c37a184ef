"""Kits on General MIDI's keys, and single drums that follow the keyboard."""

from design.studio import (CENT, FULL_TOUCH, MELLOW, METAL, SPACE, as_recorded, brighter_with_force, hall,
                           knobs, macro, placed, room, sound, wheel)

TIGHT = macro("Tight", ("speed", 0.25))
TUNE = macro("Tune", ("voicePitch", 700 * CENT))
HIT = [as_recorded(400), FULL_TOUCH, knobs(damping=0, variation=0.4), wheel(("speed", 0.25))]
KEYS = "C2 is the bass drum, D2 the snare, and F#2 the hi-hat. The mod wheel tightens every drum."
SINGLE = [HIT, brighter_with_force(5), placed(keyPan=0.4), METAL, MELLOW, SPACE]

PATCHES = [
    sound("Studio Kit", "Studio Kit", "kit recorded", KEYS, HIT, brighter_with_force(1.2), room(0.15), TIGHT,
          TUNE, SPACE),
    sound("Machine Kit", "Machine Kit", "kit synth", KEYS, HIT, knobs(variation=0, scatter=0.6), room(0.12),
          TIGHT, TUNE, SPACE),
    sound("Taiko", "Big Drum", "acoustic drum world", "Thunder from C2 to C4. The mod wheel damps the skin.",
          SINGLE, hall(0.24)),
    sound("Synth Tom", "Falling Sine", "synth drum retro", "Fills that fall down the keyboard. The mod wheel "
          "shortens them.", SINGLE, knobs(scatter=0), hall(0.2, 1.3)),
    sound("Temple Blocks", "Wood Block", "acoustic wood",
          "Hollow knocks from C4 up. The mod wheel deadens them.", SINGLE, hall(0.2, 1.4)),
    sound("Agogo", "Iron Bell", "acoustic metal world",
          "Two keys a third apart make the samba bell. The mod wheel damps it.", SINGLE, room(0.2)),
]
