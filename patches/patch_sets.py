"""Two PatchSets that each fill a module: 18 patches and 8 performances."""

ZONES = "Needs Timbrel's keyboard routing, or a keyboard with zones that sends on channels 1 and 2."
SHARED_MIDI = ("On the hardware, All Notes Off under sounding notes can hang the module: have the sequencer send "
               "note-offs, and no CC 120 or 123. One channel's wheel and bend reach every part: leave them out, "
               "or play through Studio.")


def solo(name, patch, haas_ms=10):
    return {"name": name, "description": f"{patch} on channel 1, with all 24 voices.",
            "parts": [{"patch": patch}], "processorChannels": [1] * 6, "haasMs": haas_ms}


def ensemble(name, *players):
    """Each player is a patch, its number of processors, and its place from left to right in Studio."""
    channels = [channel for channel, (_, processors, _) in enumerate(players, 1) for _ in range(processors)]
    listing = ", ".join(f"{channel} {patch}" for channel, (patch, _, _) in enumerate(players, 1))
    return {"name": name, "description": f"For a sequencer, by channel: {listing}. {SHARED_MIDI}",
            "haasMs": 14,
            "parts": [{"patch": patch, "pan": pan} for patch, _, pan in players], "processorChannels": channels}


def split(name, left, right, lowest_right_key=55, left_processors=1):
    return {"name": name, "description": f"{left} in the left hand, {right} in the right. {ZONES}",
            "parts": [{"patch": left, "highKey": lowest_right_key - 1}, {"patch": right, "lowKey": lowest_right_key}],
            "processorChannels": [1] * left_processors + [2] * (6 - left_processors), "keyboardRouting": True}


def layer(name, front, behind):
    return {"name": name, "description": f"{front} over {behind}. {ZONES}", "haasMs": 18,
            "parts": [{"patch": front}, {"patch": behind, "volume": 0.55}],
            "processorChannels": [1, 1, 1, 2, 2, 2], "keyboardRouting": True}


STAGE_PATCHES = [
    "Tine Piano", "Grand Piano", "Reed Piano", "Crystal Keys", "Funk Clav", "Jazz Organ",
    "Gospel Organ", "Tenor Sax", "Muted Trumpet", "Poly Brass", "Vibraphone", "Finger Bass",
    "Upright Bass", "Acid Bass", "Ladder Lead", "Sync Lead", "Warm Pad", "Pulse Pad",
]
STAGE_PERFORMANCES = [
    solo("Tines", "Tine Piano"),
    solo("Sunday Organ", "Gospel Organ", 6),
    split("Bass and Piano", "Upright Bass", "Grand Piano"),
    split("Bass and Clav", "Finger Bass", "Funk Clav"),
    split("Pad and Lead", "Pulse Pad", "Ladder Lead", 65, 4),
    layer("Ballad", "Crystal Keys", "Warm Pad"),
    ensemble("Jazz Club", ("Grand Piano", 2, -0.3), ("Upright Bass", 1, 0), ("Vibraphone", 1, 0.5),
             ("Tenor Sax", 1, 0.25), ("Muted Trumpet", 1, -0.5)),
    ensemble("Synth Band", ("Poly Brass", 2, -0.3), ("Acid Bass", 1, 0), ("Warm Pad", 2, 0.3), ("Sync Lead", 1, 0)),
]

CONCERT_PATCHES = [
    "Grand Piano", "Harpsichord", "Cathedral", "Violin", "Cello", "String Section",
    "Pizzicato", "Flute", "Oboe", "Clarinet", "Bassoon", "Trumpet",
    "French Horn", "Trombone", "Harp", "Nylon Guitar", "Tubular Bells", "Choir",
]
CONCERT_PERFORMANCES = [
    solo("Recital", "Grand Piano"),
    solo("Nave", "Cathedral", 25),
    split("Harp and Flute", "Harp", "Flute", 67, 5),
    split("Continuo", "Cello", "Harpsichord"),
    layer("Piano and Strings", "Grand Piano", "String Section"),
    layer("Voices and Strings", "Choir", "String Section"),
    ensemble("Wind Quintet", ("Flute", 1, -0.6), ("Oboe", 1, -0.3), ("Clarinet", 2, 0.6), ("French Horn", 1, 0),
             ("Bassoon", 1, 0.3)),
    ensemble("Small Orchestra", ("Violin", 1, -0.5), ("String Section", 1, -0.2), ("Cello", 1, 0.5),
             ("Flute", 1, -0.1), ("Trumpet", 1, 0.3), ("Harp", 1, -0.7)),
]


def patch_set(name, description, patches, performances):
    return {"name": name, "description": description, "patches": patches,
            "performances": [performance["name"] for performance in performances]}


ITEMS = {
    "performances": STAGE_PERFORMANCES + CONCERT_PERFORMANCES,
    "patchSets": [
        patch_set("Stage", "Keyboards, basses and synthesizers for a band.", STAGE_PATCHES, STAGE_PERFORMANCES),
        patch_set("Concert", "The instruments of an orchestra.", CONCERT_PATCHES, CONCERT_PERFORMANCES),
    ],
}
