"""Turns hardware patches down until chords no longer make the module's limiter click (quirk K19)."""

from typing import Any

from .voicing import scale_textures

# In dB: 2 below the level at which one pedalled chord in a hundred clicks in the Module engine, and lower
# where more chords, or `timbrel check`, asked for it.
CUTS = {
    "Tine Piano": 3.5, "Grand Piano": 7, "Reed Piano": 4, "Crystal Keys": 6.5, "Funk Clav": 9,
    "Harpsichord": 10.5, "Jazz Organ": 9.5, "Gospel Organ": 11, "Cathedral": 6, "Chamber Organ": 4.5,
    "Musette": 2.5, "Combo Organ": 4, "Violin": 7.5, "Cello": 6, "String Section": 2.5,
    "Tremolo Strings": 4.5, "Pizzicato": 6, "Flute": 2.5, "Clarinet": 3, "Oboe": 6, "Bassoon": 2.5,
    "Tenor Sax": 5.5, "Pan Pipes": 3, "Trumpet": 7, "Muted Trumpet": 6, "French Horn": 3, "Trombone": 6,
    "Poly Brass": 4.5, "Nylon Guitar": 5.5, "Steel Guitar": 8.5, "Harp": 2.5, "Koto": 7.5, "Sitar": 7.5,
    "Banjo": 10.5, "Vibraphone": 5.5, "Marimba": 9.5, "Xylophone": 11, "Music Box": 6.5, "Steel Pan": 10.5,
    "Tubular Bells": 12.5, "Finger Bass": 6, "Upright Bass": 3.5, "Slap Bass": 8.5, "Acid Bass": 3,
    "Sub Bass": 1.5, "Reese Bass": 2, "Ladder Lead": 5.5, "Sync Lead": 6.5, "Talk Box": 3.5,
    "Fuzz Lead": 4.5, "Theremin": 3.5, "Choir": 1.5, "Glass Pad": 4, "Pulse Pad": 6.5, "Phase Pad": 3.5,
    "Pulse Hero": 8.5, "Stair Bass": 0.5, "Coin Blip": 6.5, "Pocket Wave": 7, "Overtone Singer": 7,
    "Singing Bowl": 10.5, "Wind Harp": 8, "Night Signal": 6.5, "Sine": 2, "Saw": 6, "Sweep": 12.5,
}


def leave_room_for_chords(patch: dict[str, Any]) -> None:
    """The make-up gives the level back after the engine, so the library stays even on the computer."""
    if cut_db := CUTS.get(patch["name"]):
        patch["gainDb"] = round(patch["gainDb"] - cut_db, 1)
        patch["makeUpDb"] = cut_db
        if "envelopes" in patch:
            scale_textures(patch, 10 ** (-cut_db / 20))
