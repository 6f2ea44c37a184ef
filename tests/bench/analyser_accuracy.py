"""Analyses recorded notes, plays the patches, and prints their distance from the recordings by instrument.

RECORDINGS is a folder with an index.tsv whose columns include file, instrument, key ("-" for a drum) and
kind (held or decaying). The index only judges the results: the analyser is given the sound alone.
Fails if a target is missed.
"""

import argparse
import csv
import functools
import re
import statistics
import struct
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.io import wavfile

import distance

NOTE_NAMES = "C C# D D# E F F# G G# A A# B".split()
REPORT = re.compile(r"^(.*) at \S+ s: ([A-G]#?)(-?\d) \S+ cents, (\w+), velocity (\d+);", re.MULTILINE)
TRIALS = ("single", "given", "left-out")
MEAN_TARGETS_DB = {"single": 2.5, "given": 3.0, "left-out": 6.5}
WORST_SINGLE_TARGET_DB = 4.5


@dataclass(frozen=True)
class Recording:
    path: Path
    key: int | None
    kind: str


@dataclass(frozen=True)
class Heard:
    key: int
    kind: str
    velocity: int


@functools.lru_cache(64)
def samples_of(path: Path) -> distance.Samples:
    return distance.load(path)


def one_note(key: int, velocity: int) -> bytes:
    """Held for 2.5 s, at four ticks a second."""
    track = bytes([0, 0x90, key, velocity, 10, 0x80, key, 0, 0, 0xFF, 0x2F, 0])
    return b"MThd" + struct.pack(">IHHH", 6, 0, 1, 2) + b"MTrk" + struct.pack(">I", len(track)) + track


class Bench:
    def __init__(self, timbrel: str, source: str, scratch: Path) -> None:
        self.timbrel = timbrel
        self.source = ["--source", source] if source == "partials" else []
        self.library, self.song, self.sound = (scratch / name for name in ("a.json", "a.mid", "a.wav"))
        self.faults: list[str] = []
        self.largest_bytes = 0

    def analyse(self, recordings: list[Recording]) -> dict[Path, list[Heard]]:
        command = [self.timbrel, "analyse", *(str(each.path) for each in recordings), *self.source]
        report = subprocess.run([*command, "-o", str(self.library)], capture_output=True, text=True).stdout
        heard: dict[Path, list[Heard]] = {}
        for path, name, octave, kind, velocity in REPORT.findall(report):
            key = NOTE_NAMES.index(name) + 12 * (int(octave) + 1)
            heard.setdefault(Path(path), []).append(Heard(key, kind, int(velocity)))
        return heard

    def error(self, recording: Recording, key: int, velocity: int) -> float:
        self.song.write_bytes(one_note(key, velocity))
        command = [self.timbrel, "render", str(self.song), "--library", str(self.library), "--tail", "0"]
        subprocess.run([*command, "--engine", "studio", "-o", self.sound], capture_output=True, check=True)
        played = wavfile.read(self.sound)[1].mean(1, dtype=np.float32) / 2 ** 31
        return distance.distance(samples_of(recording.path), played)

    def single(self, recordings: list[Recording]) -> list[float]:
        errors = []
        for recording in recordings:
            heard = self.analyse([recording]).get(recording.path, [])
            if [each.kind for each in heard] != [recording.kind] or recording.key not in (None, heard[0].key):
                self.faults.append(f"{recording.path}: key {recording.key}, {recording.kind}; heard {heard}")
            if heard:
                self.largest_bytes = max(self.largest_bytes, self.library.stat().st_size)
                errors.append(self.error(recording, heard[0].key, heard[0].velocity))
                if self.source and errors[-1] > WORST_SINGLE_TARGET_DB:
                    self.faults.append(f"{recording.path}: {errors[-1]:.1f} dB")
        return errors

    def whole(self, recordings: list[Recording], trials: list[str]) -> dict[str, list[float]]:
        """All the notes as one instrument, and then every other key, to judge the keys between them."""
        heard = self.analyse(recordings)
        notes = {each: heard[each.path][0] for each in recordings if each.path in heard}
        self.faults += [f"{each.path}: left out of its set" for each in recordings if each not in notes]
        errors: dict[str, list[float]] = {}
        if "given" in trials:
            errors["given"] = [self.error(each, note.key, note.velocity) for each, note in notes.items()]
        between = sorted({each.key for each in recordings if each.key})[1:-1:2]
        given = [each for each in notes if each.key not in between]
        if "left-out" in trials and between and self.analyse(given):
            errors["left-out"] = [self.error(each, each.key, note.velocity)
                                  for each, note in notes.items() if each.key and each.key in between]
        return errors


def read_index(folder: Path, only: list[str]) -> dict[str, list[Recording]]:
    instruments: dict[str, list[Recording]] = {}
    with open(folder / "index.tsv", encoding="utf-8") as index:
        for row in csv.DictReader(index, delimiter="\t"):
            if not only or row["file"].startswith(tuple(only)):
                key = None if row["key"] == "-" else int(row["key"])
                recording = Recording(folder / row["file"], key, row["kind"])
                instruments.setdefault(row["instrument"], []).append(recording)
    return instruments


def print_row(name: str, count: int, errors: dict[str, list[float]]) -> None:
    cells = [f"{statistics.mean(errors[trial]):.2f} ({max(errors[trial]):.1f})" if errors.get(trial) else "-"
             for trial in TRIALS]
    print(f"| {name} | {count} | {' | '.join(cells)} |", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("timbrel")
    parser.add_argument("recordings", metavar="RECORDINGS", type=Path)
    parser.add_argument("--source", choices=("partials", "waveset"), default="partials")
    parser.add_argument("--trials", nargs="+", choices=TRIALS, default=list(TRIALS))
    parser.add_argument("--only", nargs="+", default=[], metavar="PREFIX", help="of a file in the index")
    options = parser.parse_args()

    instruments = read_index(options.recordings, options.only)
    totals: dict[str, list[float]] = {trial: [] for trial in TRIALS}
    print("Mean distance in dB, and the worst in brackets.\n")
    print("| Instrument | Notes | Single notes | Given keys | Keys left out |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.timbrel, options.source, Path(scratch))
        for name, recordings in instruments.items():
            errors = bench.whole(recordings, options.trials) if options.trials != ["single"] else {}
            errors["single"] = bench.single(recordings) if "single" in options.trials else []
            print_row(name, len(recordings), errors)
            for trial, values in errors.items():
                totals[trial] += values
    print_row("All", sum(map(len, instruments.values())), totals)
    print(f"\nLargest patch of one note: {bench.largest_bytes / 1000:.0f} kB", *bench.faults, sep="\n")
    if not bench.source:
        return 0
    missed = max(totals["single"], default=0) > WORST_SINGLE_TARGET_DB or any(
        statistics.mean(values) > MEAN_TARGETS_DB[trial] for trial, values in totals.items() if values)
    print(f"Targets, means of {MEAN_TARGETS_DB} and a worst single note of {WORST_SINGLE_TARGET_DB}:",
          "MISSED" if missed else "met")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
