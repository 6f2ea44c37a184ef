"""Analyses single notes from a General MIDI sound font and prints their errors. Fails if a target is missed."""

import re
import statistics
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

SOUNDFONT = "/usr/share/sounds/sf2/FluidR3_GM.sf2"
MEAN_TARGET_DB = 2.0
WORST_TARGET_DB = 3.5
NOTE_NAMES = "C C# D D# E F F# G G# A A# B".split()

# By General MIDI program, from 0.
REFERENCE = {"piano": 0, "guitar": 24, "violin": 40, "cello": 42, "trumpet": 56, "oboe": 68, "clarinet": 71,
             "flute": 73}
OTHERS = {"electric piano": 4, "harpsichord": 6, "vibraphone": 11, "harmonica": 22, "steel guitar": 25,
          "viola": 41, "harp": 46, "trombone": 57, "french horn": 60, "alto sax": 65, "bassoon": 70, "recorder": 74}
SETS = [("Reference", REFERENCE, (55, 67)), ("Other keys", REFERENCE, (60, 76)),
        ("Other instruments", OTHERS, (52, 70))]


def one_note(program, key):
    """Two seconds at velocity 100 and one of release, at four ticks a second."""
    track = bytes([0, 0xC0, program, 0, 0x90, key, 100, 8, 0x80, key, 0, 4, 0xFF, 0x2F, 0])
    return b"MThd" + struct.pack(">IHHH", 6, 0, 1, 2) + b"MTrk" + struct.pack(">I", len(track)) + track


def run(*command):
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode:
        sys.exit(result.stderr)
    return result.stdout + result.stderr


def errors_of(timbrel, folder, program, key):
    song, recording, library = (folder / name for name in ("note.mid", "note.wav", "note.json"))
    song.write_bytes(one_note(program, key))
    run("fluidsynth", "-niq", "-R0", "-C0", "-r", "48000", "-F", recording, SOUNDFONT, song)
    report = run(timbrel, "analyse", recording, "-o", library)
    notes = re.findall(r"s: (\S+) .* error (\S+) dB in Studio, (\S+) dB in Module", report)
    if [name for name, _, _ in notes] != [f"{NOTE_NAMES[key % 12]}{key // 12 - 1}"]:
        sys.exit(f"program {program}, key {key} was not found as one note on that key:\n{report}")
    if "patches[" in (warnings := run(timbrel, "check", library)):
        sys.exit(warnings)
    return float(notes[0][1]), float(notes[0][2])


def main(timbrel, folder):
    missed = False
    for title, programs, keys in SETS:
        print(f"\n{title:20}" + "".join(f"  key {key}: Studio Module" for key in keys))
        errors = []
        for name, program in programs.items():
            row = [errors_of(timbrel, folder, program, key) for key in keys]
            print(f"{name:20}" + "".join(f"{studio:16.1f}{module:7.1f}" for studio, module in row), flush=True)
            errors += row
        studio, module = zip(*errors)
        for engine, values in (("Studio", studio), ("Module", module)):
            print(f"{engine}: mean {statistics.mean(values):.2f} dB, worst {max(values):.1f} dB")
        missed |= statistics.mean(studio) > MEAN_TARGET_DB or max(studio) > WORST_TARGET_DB
    verdict = "MISSED" if missed else "met"
    print(f"\nTarget in Studio, mean {MEAN_TARGET_DB} dB and worst {WORST_TARGET_DB} dB: {verdict}")
    return missed


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(sys.argv[1], Path(scratch)))
