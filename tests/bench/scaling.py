"""Runs timbrel on generated files and prints each run's CPU time and peak memory."""

import json
import os
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

FACTORY = Path(__file__).resolve().parents[2] / "patches" / "factory.json"


def library(count):
    """Copies of the factory's WaveSet patches, each with a WaveSet of its own."""
    factory = json.loads(FACTORY.read_text())
    wave_sets = {wave_set["name"]: wave_set for wave_set in factory["waveSets"]}
    originals = [patch for patch in factory["patches"] if patch["source"] == "waveset"][:50]
    patches = [originals[i % len(originals)] for i in range(count)]
    factory["waveSets"] = [dict(wave_sets[patch["waveSet"]], name=str(i)) for i, patch in enumerate(patches)]
    factory["patches"] = [dict(patch, name=str(i), waveSet=str(i)) for i, patch in enumerate(patches)]
    return json.dumps(dict(factory, performances=[], patchSets=[])).encode()


def midi_file(events):
    track = events + b"\0\xff\x2f\0"
    return b"MThd" + struct.pack(">IHHH", 6, 0, 1, 48) + b"MTrk" + struct.pack(">I", len(track)) + track


def song(minutes):
    """Eight notes a second."""
    return midi_file(b"".join(bytes([0, 0x90, 48 + i % 24, 90, 12, 48 + i % 24, 0]) for i in range(minutes * 480)))


def measure(timbrel, label, content, *arguments, size=None, succeeds=True):
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "in").write_bytes(content)
        if size:
            os.truncate(Path(folder) / "in", size)
        command = ["/usr/bin/time", "-q", "-o", "cost", "-f", "%U %S %M", timbrel, *arguments]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        user, system, kilobytes = map(float, (Path(folder) / "cost").read_text().split())
    if run.returncode != (0 if succeeds else 1):
        sys.exit(f"{label}: exit code {run.returncode}: {run.stderr}")
    print(f"{label:34} {user + system:6.2f} s {kilobytes / 1024:6.0f} MB  {run.stderr.strip()[:90]}", flush=True)


def main(timbrel):
    timbrel = os.path.abspath(timbrel)
    for count in (100, 1000):
        measure(timbrel, f"convert {count} patches", library(count), "convert", "in", "-o", "out.json")
        measure(timbrel, f"check {count} patches", library(count), "check", "in")
    render = ("render", "in", "-o", "out.wav")
    for minutes in (6, 60):
        measure(timbrel, f"render {minutes} minutes", song(minutes), *render, "--format", "s16")

    def refuse(label, content, *arguments, size=None):
        measure(timbrel, "refuse " + label, content, *arguments, size=size, succeeds=False)

    spectral_header = bytes([0]) + struct.pack("<4i", 1, -1, 1, 0)
    refuse("a 257 MB library", b"{", "list", "in", size=257 << 20)
    refuse("255 MB of nesting", b'{"a":' + b"[" * (255 << 20), "list", "in")
    refuse("nesting after 64 MB", b'{"a":' + b" " * (64 << 20) + b"[" * 100, "list", "in")
    refuse("a claimed 8 GB array", spectral_header + b"\x0f" + struct.pack("<2i", 1, 2**31 - 1) + b"\x08", "list", "in")
    refuse("a 65 MB song", song(1), *render, size=65 << 20)
    refuse("63 MB lasting 60 hours", midi_file(b"\0\x90\x3c\x40" + b"\1\x3c\0" * 21_000_000), *render)
    refuse("63 MB of tempo changes", midi_file(b"\1\xff\x51\3\7\xa1\x20" * 9_000_000), *render)
    refuse("63 MB of stray bytes", midi_file(b"\1\xf8" * 31_500_000), *render)
    wave = b"RIFF\xff\xff\xff\x7fWAVEfmt " + struct.pack("<IHHIIHH", 16, 1, 1, 48000, 96000, 2, 16) + b"data\0\0\0\4"
    refuse("an 11-minute recording", wave, "analyse", "in", "-o", "out.json", size=44 + (64 << 20))


if __name__ == "__main__":
    main(sys.argv[1])
