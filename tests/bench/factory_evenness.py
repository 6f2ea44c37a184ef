#!/usr/bin/python3
"""Prints how evenly each factory instrument plays, with its effects off, from its lowest zone to its highest.

For each: the largest step in loudness between neighbouring keys at velocity 100, and how much louder and
brighter its middle key is at velocity 127 than at 30. Needs numpy and soundfile.
"""

import argparse
import statistics
from pathlib import Path

import numpy as np

from dry_notes import RATE_HZ, ROOT, played, studio_patches
from design.files import read_set  # dry_notes has put patches/ on the path.


def loudness_db(note):
    """Of its loudest 400 ms."""
    energy, span = np.cumsum((note ** 2).sum(1)), round(0.4 * RATE_HZ)
    return 10 * np.log10((energy[span:] - energy[:-span]).max())


def centroid_hz(note):
    powers = abs(np.fft.rfft(note[:RATE_HZ // 2].mean(1))) ** 2
    return np.average(np.fft.rfftfreq(RATE_HZ // 2, 1 / RATE_HZ), weights=powers)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="PATCH", help="by default all")
    parser.add_argument("--timbrel", type=Path, default=ROOT / "build/bin/timbrel")
    arguments = parser.parse_args()
    patches, steps = studio_patches(), []
    for name in arguments.names or [name for name, patch in patches.items() if patch["category"] != "Drums"
                                    and {"recorded", "acoustic"} & set(patch["tags"])]:
        zones = read_set(ROOT / "patches/partials", patches[name]["partialSet"])["zones"]
        keys = range(zones[0]["key"], max(zones[-1]["key"], zones[0]["key"] + 12) + 1)
        notes = [(key, 100) for key in keys] + [(keys[len(keys) // 2], each) for each in (30, 127)]
        *scale, soft, hard = played(arguments.timbrel, patches[name], notes, 0.9)
        changes = abs(np.diff([loudness_db(note) for note in scale]))
        steps.append(changes.max())
        print(f"{name:22} step {changes.max():.1f} dB above key {keys[changes.argmax()]:3}; "
              f"velocity adds {loudness_db(hard) - loudness_db(soft):4.1f} dB and "
              f"{np.log2(centroid_hz(hard) / centroid_hz(soft)):.2f} octaves", flush=True)
    print(f"Largest step: median {statistics.median(steps):.1f} dB, worst {max(steps):.1f}")


if __name__ == "__main__":
    main()
