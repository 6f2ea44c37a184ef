"""Writes the Studio patches to studio/, each levelled by playing it, and the designed sets to partials/."""

import importlib
import itertools
import json
import math
import subprocess
import tempfile
import wave
from array import array
from pathlib import Path

from design import songs
from design.files import HEAD, Item, read_set, write_items
from sets import designed

# Programs and commands choose patches by position. So a released patch never moves: a new one goes in a new
# file at the end of this list, with a "category" of its own.
FILES = ["keys", "organs", "strings", "winds", "brass", "plucked", "mallets", "basses", "leads", "pads",
         "textures", "drums", "reference"]

# The loudest 400 ms of middle C at velocity 100, as the hardware patches have it.
LOUDNESS_DB = -28.6
# A kit's middle C is a small bongo, and a short knock would be far louder than a note of the same energy.
TRIMS_DB = {"Studio Kit": -2.5, "Machine Kit": -2.5, "Temple Blocks": -2.5, "Agogo": -2.5,
            "Concert Xylophone": -2, "Muted Guitar": -2, "Birdsong": -2.5, "Reverse Cymbal": -2,
            "Telephone": -2, "Concert Grand": 1, "Parlour Upright": 1}


class Meter:
    def __init__(self, timbrel: Path, sets: dict[str, Item], folder: Path) -> None:
        self.timbrel, self.sets, self.folder = timbrel, sets, folder
        (folder / "note.mid").write_bytes(songs.midi_file(songs.note(0, 0, 4.1, 60, 100)))

    def loudness_db(self, patch: Item) -> float:
        rate_hz, library, sound = 32000, self.folder / "patch.json", self.folder / "note.wav"
        used = [self.sets[patch[key]] for key in ("partialSet", "morphPartialSet") if key in patch]
        library.write_text(json.dumps({**HEAD, "patches": [patch], "partialSets": used}), encoding="utf-8")
        subprocess.run([self.timbrel, "render", self.folder / "note.mid", "--library", library, "--rate",
                        str(rate_hz), "--format", "s16", "--tail", "0", "-o", sound], check=True,
                       stdout=subprocess.DEVNULL)
        with wave.open(str(sound)) as file:
            samples = array("h", file.readframes(file.getnframes()))
        energy, span = [0, *itertools.accumulate(each * each for each in samples)], round(0.8 * rate_hz)
        loudest = max(energy[i + span] - energy[i] for i in range(0, len(energy) - span, 640))
        return 10 * math.log10(loudest / span / 32768 ** 2)

    def level(self, patch: Item) -> None:
        """A drive is fed at the usual level, and its own output makes up the rest."""
        wanted_db = LOUDNESS_DB + TRIMS_DB.get(patch["name"], 0)
        effects = patch.get("effects", [])
        clean = [{**each, "enabled": each["type"] != "drive"} for each in effects]
        patch["gainDb"] = round(wanted_db - 12 - self.loudness_db({**patch, "gainDb": -12, "effects": clean}),
                                1)
        for drive in (each for each in effects if each["type"] == "drive"):
            drive["outputDb"] = round(wanted_db - self.loudness_db(patch), 1)


def write(timbrel: Path, output: Path) -> None:
    designed.write_all(output / "partials")
    files = {name: importlib.import_module(f"instruments.{name}").PATCHES for name in FILES}
    names = {patch[key]: None for patches in files.values() for patch in patches
             for key in ("partialSet", "morphPartialSet") if key in patch}
    sets = {name: read_set(output / "partials", name) for name in names}
    write_items(output / "studio" / "00-sets.json", "partialSets",
                [{key: value for key, value in each.items() if key != "zones"} for each in sets.values()])
    with tempfile.TemporaryDirectory() as folder:
        meter = Meter(timbrel, sets, Path(folder))
        for number, (name, recipes) in enumerate(files.items(), 1):
            patches = [{"name": recipe["name"], "category": name.capitalize(), **recipe}
                       for recipe in recipes]
            for patch in patches:
                meter.level(patch)
            write_items(output / "studio" / f"{number:02}-{name}.json", "patches", patches)
