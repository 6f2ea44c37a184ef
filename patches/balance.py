#!/usr/bin/python3
"""Sets the level, slope and treble of each program in general-midi.tsv, by playing it beside FluidSynth.

It corrects what the built program plays, so build again afterwards. A second round refines the first.
Needs numpy, soundfile, fluidsynth and fluid-soundfont-gm.
"""

import argparse
import csv
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import soundfile

from design import songs

HERE = Path(__file__).resolve().parent
RATE_HZ = 32000
NOTE_SECONDS, SLOT_SECONDS = 0.5, 0.7
TREBLE_HZ = 2500  # Where the shelf is.
# Timbrel plays this much louder than FluidSynth, whose default gain leaves a song far below full scale.
LOUDER_DB = 3.0
FLUIDSYNTH = ["fluidsynth", "-ni", "-q", "-R0", "-C0", "-O", "float", "-r", str(RATE_HZ)]

# The middle of the range in which a program is usually played, where it is not middle C.
CENTRES = {**dict.fromkeys([*range(33, 41), 44, 48, 59], 40), **dict.fromkeys([43, 58, 68, 71, 88], 50),
           **dict.fromkeys([9, 10, 11, 14, 41, 65, 69, 73, 74, 75, 76, 79, 80, 111, 113], 73)}
DRUMS = [35, 36, 38, 40, 42, 46, 49, 51, 36, 38]


def keys_of(program: int) -> list[int]:
    centre = CENTRES.get(program, 59)
    return DRUMS if program > 128 else [centre + step for step in (-14, -9, -4, 0, 5, 10, 15)]


def song() -> bytes:
    events, beat = [songs.tempo(0, 60)], 0.0
    for program in range(1, 130):
        channel = songs.DRUM_CHANNEL if program > 128 else 0
        events += [songs.program(channel, beat, (program - 1) % 128 + 1), songs.control(channel, beat, 91, 0)]
        for key in keys_of(program):
            events += songs.note(channel, beat + 0.01, NOTE_SECONDS, key, 96)
            events.append(songs.control(channel, beat + SLOT_SECONDS - 0.04, 120, 0))
            beat += SLOT_SECONDS
    return songs.midi_file([*events, songs.control(0, beat + 1, 120, 0)])


def powers(path: Path) -> Any:
    """Of each note, below and above the shelf."""
    frames = round(SLOT_SECONDS * RATE_HZ)
    is_treble = np.fft.rfftfreq(frames, 1 / RATE_HZ) > TREBLE_HZ
    spectra = ((abs(np.fft.rfft(block, frames, axis=0)) ** 2).sum(1)
               for block in soundfile.blocks(path, frames))
    return np.array([(each[~is_treble].sum(), each[is_treble].sum()) for each in spectra]) + 1e-9


def correct(row: dict[str, str], keys: list[int], ours: Any, theirs: Any) -> None:
    """The treble goes only part of the way, or the program would lose its own character."""
    def treble_share_db(notes: Any) -> float:
        return max(float(10 * np.log10((notes[:, 1] / notes.sum(1)).mean())), -30)
    treble_db = float(row["trebleDb"])
    if abs(gap_db := treble_share_db(theirs) - treble_share_db(ours)) > 2:
        treble_db = float(np.clip(treble_db + gap_db - 2 * np.sign(gap_db), -9, 9))
    ours = ours * [1, 10 ** ((treble_db - float(row["trebleDb"])) / 10)]
    gaps_db = 10 * np.log10(theirs.sum(1) / ours.sum(1)) + LOUDER_DB
    octaves = (np.array(keys) - 60) / 12
    heard = theirs.sum(1) > 1e-3 * theirs.sum(1).max()
    slope = float(row["dbPerOctave"])
    if keys != DRUMS and heard.sum() > 3:
        slope = float(np.clip(slope + np.polyfit(octaves[heard], gaps_db[heard], 1)[0], -4, 4))
    level_db = float(row["levelDb"]) + (gaps_db - (slope - float(row["dbPerOctave"])) * octaves)[heard].mean()
    row.update(levelDb=f"{np.clip(level_db, -18, 12):.1f}", dbPerOctave=f"{slope:.1f}",
               trebleDb=f"{treble_db:.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--timbrel", type=Path, default=HERE.parent / "build/bin/timbrel", help="the program")
    parser.add_argument("--soundfont", default="/usr/share/sounds/sf2/FluidR3_GM.sf2")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        notes, sound = Path(name) / "notes.mid", Path(name) / "notes.wav"
        notes.write_bytes(song())
        subprocess.run([*FLUIDSYNTH, "-F", str(sound), arguments.soundfont, str(notes)], check=True)
        theirs = powers(sound)
        subprocess.run([arguments.timbrel, "render", notes, "--gm", "--rate", str(RATE_HZ), "-o", sound],
                       check=True)
        ours = powers(sound)
    table = HERE / "general-midi.tsv"
    rows = list(csv.DictReader(table.read_text(encoding="utf-8").splitlines(), delimiter="\t"))
    first = 0
    for program, row in enumerate(rows, 1):
        keys = keys_of(program)
        correct(row, keys, ours[first:first + len(keys)], theirs[first:first + len(keys)])
        first += len(keys)
    lines = ["\t".join(rows[0]), *("\t".join(row.values()) for row in rows)]
    table.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
