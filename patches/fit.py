#!/usr/bin/env python3
"""Fits the recorded instruments with Timbrel's analyser, and writes their voiced zones to partials/.

RECORDINGS has a folder for each instrument, and an index.tsv with the columns file, instrument, key,
drum_key and dynamic. Run make.py afterwards.
"""

import argparse
import csv
import hashlib
import json
import subprocess
from pathlib import Path

from design.files import write_set
from design.zones import Zone
from sets import kits
from sets.recorded import HOLDS_FILE, RECORDED, VELOCITIES, formant_holds, voiced

HERE = Path(__file__).resolve().parent


class Analyser:
    """Keeps each result, for as long as the program and the options stay the same."""

    def __init__(self, timbrel: Path, recordings: Path, cache: Path) -> None:
        self.timbrel, self.recordings, self.cache = timbrel, recordings, cache
        self.version = hashlib.sha256(timbrel.read_bytes()).hexdigest()
        with open(recordings / "index.tsv", encoding="utf-8") as index:
            self.rows = list(csv.DictReader(index, delimiter="\t"))
        cache.mkdir(parents=True, exist_ok=True)

    def fit(self, folder: str, partials: int, frames: int, is_kit: bool = False) -> tuple[list[Zone], float]:
        """The zones, and how firmly the instrument's resonances stay in place between them."""
        options = ["--source", "partials", "--partials", str(partials), "--frames", str(frames)]
        for row in self.rows:
            if row["instrument"] == folder:
                options += ["--key-of", f"{row['file']}={row['drum_key' if is_kit else 'key']}",
                            "--velocity-of", f"{row['file']}={VELOCITIES[row['dynamic']]}"]
        options += ["--kit"] if is_kit else []
        digest = hashlib.sha256(" ".join([self.version, *options]).encode()).hexdigest()[:12]
        fitted = self.cache / f"{folder}-{digest}.json"
        if not fitted.exists():
            report = subprocess.check_output(
                [self.timbrel, "analyse", self.recordings / folder, *options, "-o", fitted], text=True)
            fitted.with_suffix(".txt").write_text(report, encoding="utf-8")
        library = json.loads(fitted.read_text(encoding="utf-8"))
        return ([{"key": 60, "velocity": 100, **zone} for zone in library["partialSets"][0]["zones"]],
                library["patches"][0].get("settings", {}).get("formantHold", 0))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recordings", type=Path, metavar="RECORDINGS")
    parser.add_argument("names", nargs="*", metavar="SET", help="by default all")
    parser.add_argument("--timbrel", type=Path, default=HERE.parent / "build/bin/timbrel", help="the program")
    parser.add_argument("--cache", type=Path, default=HERE.parent / "build/fits")
    arguments = parser.parse_args()
    analyser = Analyser(arguments.timbrel, arguments.recordings, arguments.cache)
    holds = formant_holds()
    for name in arguments.names or [*RECORDED, kits.RECORDED_KIT["name"]]:
        if name == kits.RECORDED_KIT["name"]:
            head, zones = kits.RECORDED_KIT, kits.studio_kit(analyser.fit("drums", 96, 48, is_kit=True)[0])
        else:
            recorded = RECORDED[name]
            head = {"name": name, "credit": recorded.credit}
            zones, holds[name] = analyser.fit(recorded.folder, recorded.partials, recorded.frames)
            zones = [voiced(name, zone) for zone in zones]
        write_set(HERE / "partials", head, zones)
        print(f"{name}: {len(zones)} zones", flush=True)
    HOLDS_FILE.write_text(json.dumps(holds, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
