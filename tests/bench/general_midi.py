#!/usr/bin/python3
"""Renders songs with --gm and with FluidSynth, and compares their balance and their CPU time.

A band's figure is its share of the song's power in Timbrel, less that in FluidSynth. Fails if one is beyond
6 dB, or a song clips. Needs numpy, soundfile, fluidsynth, fluid-soundfont-gm and openttd-openmsx.
"""

import argparse
import hashlib
import json
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile

from midi_parts import parts

ROOT = Path(__file__).resolve().parents[2]
RATE_HZ = 48000
EDGES_HZ = [20, 80, 320, 1280, 5120, 20480]
TARGET_DB = 6
QUIETEST_PART_DB = -30
SONGS = Path("/usr/share/games/openttd/baseset/openmsx")


class Rendering(NamedTuple):
    band_powers: list[float]
    peak: float
    cpu_seconds: float


def cpu_seconds(command: Sequence[str | Path]) -> float:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"This failed: {' '.join(map(str, command))}")
    return usage.ru_utime + usage.ru_stime


def measured(command: Sequence[str | Path], sound: Path) -> Rendering:
    seconds, size = cpu_seconds(command), 16384
    power, peak, window = np.zeros(size // 2 + 1), 0.0, np.hanning(size)
    for block in soundfile.blocks(sound, size, fill_value=0):
        power += (abs(np.fft.rfft(block.T * window)) ** 2).sum(0)
        peak = max(peak, float(abs(block).max()))
    bands = np.histogram(np.fft.rfftfreq(size, 1 / RATE_HZ), EDGES_HZ, weights=power)[0]
    return Rendering(bands.tolist(), peak, seconds)


class Players:
    """FluidSynth's figures are kept in the cache, since they do not change."""

    def __init__(self, timbrel: Path, soundfont: Path, cache: Path, folder: Path) -> None:
        self.timbrel, self.soundfont, self.cache = timbrel, soundfont, cache
        self.song, self.sound = folder / "song.mid", folder / "song.wav"
        cache.mkdir(parents=True, exist_ok=True)

    def ours(self, song: bytes) -> Rendering:
        self.song.write_bytes(song)
        return measured([self.timbrel, "render", self.song, "--gm", "-o", self.sound], self.sound)

    def theirs(self, song: bytes) -> Rendering:
        kept = self.cache / f"{hashlib.sha256(bytes(self.soundfont) + song).hexdigest()[:16]}.json"
        if not kept.exists():
            self.song.write_bytes(song)
            kept.write_text(json.dumps(measured(
                ["fluidsynth", "-ni", "-q", "-r", str(RATE_HZ), "-F", self.sound, self.soundfont, self.song],
                self.sound)))
        return Rendering(*json.loads(kept.read_text()))


def share_gaps_db(ours: Sequence[float], theirs: Sequence[float]) -> list[float]:
    return [float(10 * np.log10(our / sum(ours) * sum(theirs) / their)) for our, their in zip(ours, theirs)]


def compare_bands(players: Players, songs: Sequence[Path]) -> bool:
    print(f"{'dB in the band from, Hz':28}", *(f"{hz:5}" for hz in EDGES_HZ[:-1]), " peak  time")
    gaps, peaks, ratios = [], [], []
    for song in songs:
        theirs, ours = players.theirs(song.read_bytes()), players.ours(song.read_bytes())
        bands = share_gaps_db(ours.band_powers, theirs.band_powers)
        gaps.append(max(abs(gap) for gap in bands))
        peaks.append(ours.peak)
        ratios.append(ours.cpu_seconds / theirs.cpu_seconds)
        print(f"{song.stem:28}", *(f"{gap:+5.1f}" for gap in bands), f"{ours.peak:5.2f} {ratios[-1]:5.2f}",
              flush=True)
    for name, values in (("Furthest band, dB", gaps), ("Peak", peaks), ("Time over FluidSynth's", ratios)):
        print(f"{name}: median {statistics.median(values):.2f}, worst {max(values):.2f}")
    return max(gaps) <= TARGET_DB and max(peaks) < 1


def compare_parts(players: Players, songs: Sequence[Path]) -> bool:
    print(f"{'Song and channel':28} share   gap  its bands")
    gaps = []
    for song in songs:
        solos = parts(song.read_bytes())
        theirs = [players.theirs(solo).band_powers for solo in solos.values()]
        ours = [players.ours(solo).band_powers for solo in solos.values()]
        their_powers = np.sum(theirs, 1)
        song_gaps = share_gaps_db(np.sum(ours, 1), their_powers)
        for channel, our, their, gap in zip(solos, ours, theirs, song_gaps):
            share_db = 10 * np.log10(sum(their) / their_powers.sum())
            gaps += [abs(gap)] if share_db > QUIETEST_PART_DB else []
            print(f"{song.stem:25} {channel + 1:2} {share_db:5.1f} {gap:+5.1f} ",
                  *(f"{band:+5.1f}" for band in share_gaps_db(our, their)), flush=True)
    print(f"Gap of {len(gaps)} parts, dB: median {statistics.median(gaps):.1f}, worst {max(gaps):.1f}; "
          f"{sum(gap > TARGET_DB for gap in gaps)} beyond {TARGET_DB}")
    return bool(max(gaps) <= TARGET_DB)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("songs", nargs="*", type=Path, default=sorted(SONGS.glob("*.mid")))
    parser.add_argument("--parts", action="store_true", help="compare each channel's share instead")
    parser.add_argument("--timbrel", type=Path, default=ROOT / "build/bin/timbrel")
    parser.add_argument("--soundfont", type=Path, default=Path("/usr/share/sounds/sf2/FluidR3_GM.sf2"))
    parser.add_argument("--cache", type=Path, default=ROOT / "build/fluidsynth")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        players = Players(arguments.timbrel, arguments.soundfont, arguments.cache, Path(folder))
        return int(not (compare_parts if arguments.parts else compare_bands)(players, arguments.songs))


if __name__ == "__main__":
    sys.exit(main())
