#!/usr/bin/python3
"""Renders songs with --gm and with FluidSynth, and compares their balance and their CPU time.

A band's figure is its share of the song's power in Timbrel, less that in FluidSynth. Fails if one is beyond
6 dB, or a song clips. Needs numpy, soundfile, fluidsynth, fluid-soundfont-gm and openttd-openmsx.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile

RATE_HZ = 48000
EDGES_HZ = [20, 80, 320, 1280, 5120, 20480]
TARGET_DB = 6
SONGS = Path("/usr/share/games/openttd/baseset/openmsx")


def cpu_seconds(command):
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command[0]} failed")
    return usage.ru_utime + usage.ru_stime


def shares_db_and_peak(path):
    size = 16384
    power, peak, window = np.zeros(size // 2 + 1), 0.0, np.hanning(size)[:, None]
    for block in soundfile.blocks(path, size, fill_value=0):
        power += (abs(np.fft.rfft(block * window, axis=0)) ** 2).sum(1)
        peak = max(peak, abs(block).max())
    bands = np.histogram(np.fft.rfftfreq(size, 1 / RATE_HZ), EDGES_HZ, weights=power)[0]
    return 10 * np.log10(bands / bands.sum()), peak


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("songs", nargs="*", type=Path, default=sorted(SONGS.glob("*.mid")))
    parser.add_argument("--timbrel", default=Path(__file__).resolve().parents[2] / "build/bin/timbrel")
    parser.add_argument("--soundfont", default="/usr/share/sounds/sf2/FluidR3_GM.sf2")
    arguments = parser.parse_args()
    print(f"{'dB in the band from, Hz':28}", *(f"{hz:5}" for hz in EDGES_HZ[:-1]), " peak  time")
    gaps, peaks, ratios = [], [], []
    with tempfile.TemporaryDirectory() as folder:
        sound = Path(folder) / "song.wav"
        for song in arguments.songs:
            their_seconds = cpu_seconds(
                ["fluidsynth", "-ni", "-q", "-r", str(RATE_HZ), "-F", sound, arguments.soundfont, song])
            theirs, _ = shares_db_and_peak(sound)
            our_seconds = cpu_seconds([arguments.timbrel, "render", song, "--gm", "-o", sound])
            ratios.append(our_seconds / their_seconds)
            ours, peak = shares_db_and_peak(sound)
            gaps.append(abs(ours - theirs).max())
            peaks.append(peak)
            print(f"{song.stem:28}", *(f"{gap:+5.1f}" for gap in ours - theirs),
                  f"{peak:5.2f} {ratios[-1]:5.2f}", flush=True)
    for name, values in (("Furthest band, dB", gaps), ("Peak", peaks), ("Time over FluidSynth's", ratios)):
        print(f"{name}: median {statistics.median(values):.2f}, worst {max(values):.2f}")
    return int(max(gaps) > TARGET_DB or max(peaks) >= 1)


if __name__ == "__main__":
    sys.exit(main())
