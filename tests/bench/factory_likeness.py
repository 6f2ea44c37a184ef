#!/usr/bin/python3
"""Prints how far each recorded factory instrument, with its effects off, is from its recordings.

RECORDINGS is the folder that patches/fit.py takes. Fails if an instrument's mean is above 4 dB.
Needs ffmpeg, numpy, scipy and soundfile.
"""

import argparse
import csv
import statistics
import sys
from pathlib import Path

import distance
from dry_notes import ROOT, played, studio_patches
from sets.recorded import RECORDED, VELOCITIES  # dry_notes has put patches/ on the path.

TARGET_DB = 4


def distances(timbrel, patch, recordings, rows):
    notes = [(int(row["drum_key"] if row["key"] == "-" else row["key"]), VELOCITIES[row["dynamic"]])
             for row in rows]
    return [distance.distance(distance.load(recordings / row["file"]), note.mean(1))
            for row, note in zip(rows, played(timbrel, patch, notes, 2.2))]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recordings", type=Path, metavar="RECORDINGS")
    parser.add_argument("names", nargs="*", metavar="PATCH", help="by default all")
    parser.add_argument("--most", type=int, help="take only so many recordings of each")
    parser.add_argument("--timbrel", type=Path, default=ROOT / "build/bin/timbrel")
    arguments = parser.parse_args()
    index = list(csv.DictReader((arguments.recordings / "index.tsv").open(), delimiter="\t"))
    patches = studio_patches()
    folders = {**{name: each.folder for name, each in RECORDED.items()}, "Studio Kit": "drums"}
    means = []
    for name in arguments.names or folders:
        rows = [row for row in index if row["instrument"] == folders[name]][:arguments.most]
        found = distances(arguments.timbrel, patches[name], arguments.recordings, rows)
        means.append(statistics.fmean(found))
        print(f"{name:22} mean {means[-1]:.1f} dB, worst note {max(found):.1f}", flush=True)
    print(f"Median {statistics.median(means):.1f} dB, worst instrument {max(means):.1f}")
    return max(means) > TARGET_DB


if __name__ == "__main__":
    sys.exit(main())
