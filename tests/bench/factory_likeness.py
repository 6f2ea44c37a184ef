#!/usr/bin/python3
"""Prints how far each recorded factory instrument, with its effects off, is from its recordings.

RECORDINGS is the folder that patches/fit.py takes. Fails if an instrument's mean is above 4 dB.
Needs ffmpeg, numpy, scipy and soundfile.
"""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import soundfile

import distance

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "patches"))

from design import songs  # noqa: E402
from design.files import HEAD  # noqa: E402
from sets.recorded import RECORDED, VELOCITIES  # noqa: E402

SLOT_SECONDS = 2.5
TARGET_DB = 4


def distances(timbrel, patch, recordings, rows, folder):
    events = [songs.tempo(0, 60)]
    for slot, row in enumerate(rows):
        key = int(row["drum_key"] if row["key"] == "-" else row["key"])
        events += songs.note(0, slot * SLOT_SECONDS, 2.2, key, VELOCITIES[row["dynamic"]])
        events.append(songs.control(0, slot * SLOT_SECONDS + 2.3, 120, 0))
    (folder / "notes.mid").write_bytes(songs.midi_file(events))
    dry = {**patch, "effects": [{**effect, "enabled": False} for effect in patch["effects"]]}
    library = {**HEAD, "patches": [dry], "factoryItems": {"partialSets": [patch["partialSet"]]}}
    (folder / "patch.json").write_text(json.dumps(library))
    subprocess.run([timbrel, "render", "notes.mid", "--library", "patch.json", "-o", "notes.wav"],
                   cwd=folder, check=True, stdout=subprocess.DEVNULL)
    notes = soundfile.blocks(folder / "notes.wav", round(SLOT_SECONDS * distance.RATE))
    return [distance.distance(distance.load(recordings / row["file"]), note.mean(1))
            for row, note in zip(rows, notes)]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recordings", type=Path, metavar="RECORDINGS")
    parser.add_argument("names", nargs="*", metavar="PATCH", help="by default all")
    parser.add_argument("--most", type=int, help="take only so many recordings of each")
    parser.add_argument("--timbrel", type=Path, default=ROOT / "build/bin/timbrel")
    arguments = parser.parse_args()
    index = list(csv.DictReader((arguments.recordings / "index.tsv").open(), delimiter="\t"))
    patches = {patch["name"]: patch for path in (ROOT / "patches/studio").glob("*.json")
               for patch in json.loads(path.read_text()).get("patches", [])}
    folders = {**{name: each.folder for name, each in RECORDED.items()}, "Studio Kit": "drums"}
    means = []
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.names or folders:
            rows = [row for row in index if row["instrument"] == folders[name]][:arguments.most]
            found = distances(arguments.timbrel.resolve(), patches[name], arguments.recordings, rows,
                              Path(folder))
            means.append(statistics.fmean(found))
            print(f"{name:22} mean {means[-1]:.1f} dB, worst note {max(found):.1f}", flush=True)
    print(f"Median {statistics.median(means):.1f} dB, worst instrument {max(means):.1f}")
    return max(means) > TARGET_DB


if __name__ == "__main__":
    sys.exit(main())
