"""Gives the hardware patches width and effects in Studio. The module and its emulation get none of it."""

from typing import Any

from .studio import Fragment, chorused, echo, ensemble, hall, phased, placed, room, space
from .voicing import merged

BY_CATEGORY: dict[str, list[Any]] = {
    "Keys": [placed(keyPan=0.35), room(0.17)], "Organs": [hall(0.18)], "Strings": [hall(0.22)],
    "Winds": [hall(0.18)], "Brass": [hall(0.19)], "Plucked": [placed(keyPan=0.25), hall(0.17, 1.5)],
    "Mallets": [placed(keyPan=0.45), hall(0.19)], "Leads": [echo(0.15), hall(0.15)],
    "Pads": [chorused(0.25), space(0.24)], "Chip": [echo(0.16, "1/8", 0.25), room(0.13)],
    "Textures": [placed(randomPan=0.3), space(0.26)], "Basses": [], "Reference": []}

BY_NAME: dict[str, list[Any]] = {
    "Tine Piano": [placed(keyPan=0.3), chorused(0.18), room()],
    "Grand Piano": [placed(keyPan=0.45), hall(0.17, 1.7)],
    "Crystal Keys": [chorused(0.3), hall(0.17)], "Funk Clav": [phased(0.25, 0.5), room()],
    "Jazz Organ": [chorused(0.22, 0.8), room()], "Gospel Organ": [chorused(0.25, 6.2, 0.12), room(0.17)],
    "Cathedral": [placed(randomPan=0.3), space(0.32)], "Combo Organ": [room(0.2)], "Musette": [room(0.17)],
    "String Section": [ensemble(0.3), hall(0.24)], "Pizzicato": [placed(keyPan=-0.4), hall(0.24)],
    "Poly Brass": [chorused(0.28), hall(0.16)], "Pulse Pad": [ensemble(0.45), hall(0.22)],
    "Upright Bass": [room(0.1)], "Acid Bass": [echo(0.12)], "Stair Bass": []}


def widen(patch: Fragment) -> Fragment:
    if "waveSet" not in patch:
        return patch
    # Two oscillators that beat slowly are spread less, or the sound would swing from side to side.
    spread = 0.3 if patch["category"] == "Basses" or patch.get("detuneMode") == "hertz" else 0.6
    return merged(patch, BY_NAME.get(patch["name"], BY_CATEGORY[patch["category"]]),
                  placed(oscillatorSpread=spread) if patch.get("oscillators") == 2 else {})
