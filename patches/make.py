#!/usr/bin/env python3
"""Regenerates the factory library and the demos. Needs a built Timbrel, which formats and levels it.

studio_library.py makes the Studio patches, and this file those of factory.json.
Every file in recipes/ is one category. It defines PATCHES, a list of patches as docs/library-format.md
describes them, except that "waveSet" and "bodyFilter" hold the item itself instead of its name.
"""

import argparse
import importlib
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import band_demo
import demo
import patch_sets
import studio_library
from design.headroom import leave_room_for_chords
from design.width import widen

HERE = Path(__file__).resolve().parent

# The library's order. Other categories follow by name, and the reference patches come last.
FIRST = ["keys", "organs", "strings", "winds", "brass", "plucked", "mallets", "basses", "leads", "pads",
         "chip", "textures"]


def categories():
    found = sorted(path.stem for path in (HERE / "recipes").glob("*.py"))
    return sorted(found, key=lambda name: FIRST.index(name) if name in FIRST else 99 + (name == "reference"))


def library():
    items = {"patches": [], "waveSets": [], "bodyFilters": []}
    for category in categories():
        for recipe in importlib.import_module(f"recipes.{category}").PATCHES:
            patch = widen({"category": category.capitalize(), **recipe})
            leave_room_for_chords(patch)
            for key in ("waveSet", "bodyFilter"):
                if key in patch:
                    items[key + "s"].append({"name": patch["name"], **patch[key]})
                    patch[key] = patch["name"]
            items["patches"].append(patch)
    return {"format": "timbrel-library", "version": 2, **items, **patch_sets.ITEMS}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--timbrel", type=Path, default=HERE.parent / "build/bin/timbrel", help="the program")
    parser.add_argument("--output", type=Path, default=HERE, help="the folder to write to")
    arguments = parser.parse_args()
    if not arguments.timbrel.is_file():
        sys.exit(f"{arguments.timbrel} is missing. Build it with ./run --version, or name it with --timbrel.")

    (arguments.output / "demo.mid").write_bytes(demo.midi_file())
    (arguments.output / "band.mid").write_bytes(band_demo.midi_file())
    studio_library.write(arguments.timbrel, arguments.output)
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder) / "recipes.json"
        draft.write_text(json.dumps(library()), encoding="utf-8")
        return subprocess.call([arguments.timbrel, "convert", draft, "-o", arguments.output / "factory.json"])


if __name__ == "__main__":
    sys.exit(main())
