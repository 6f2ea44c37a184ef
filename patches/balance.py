#!/usr/bin/python3
"""Sets the level, slope and tone of each General MIDI program and drum, by playing it beside FluidSynth.

It corrects what the built program plays, so build again afterwards. A second round refines the first.
Needs numpy, scipy, soundfile, fluidsynth and fluid-soundfont-gm.
"""

import argparse
import csv
from pathlib import Path
from typing import Any

import numpy as np
from scipy.ndimage import shift
from scipy.optimize import least_squares

from design.probes import CENTRES_HZ, GROUP_NOTES, Note, Players, drum_notes, program_notes

HERE = Path(__file__).resolve().parent
Row = dict[str, str]

# Timbrel plays this much louder than FluidSynth, whose default gain leaves a song far below full scale.
LOUDER_DB = 3.0
TONES_HZ = [40 * 2 ** octave for octave in range(9)]
COLUMNS = ["levelDb", "dbPerOctave", *(f"{hz}Hz" for hz in TONES_HZ)]
# Beyond these a sound would lose its own character, or its noise would stand out.
WIDEST_TONE_DB, STEEPEST_DB_PER_OCTAVE = 15, 4

# What each column of the tone adds to each of the probes' narrow bands, and which octave those belong to.
TONE_SHAPES = np.array([np.interp(np.log2(CENTRES_HZ), np.log2(TONES_HZ), row) for row in np.eye(9)])
OCTAVES = np.array([np.log2(CENTRES_HZ / 20) // 1 == octave for octave in range(10)], float).T
# Below this share of a note's power, an octave from 20 Hz up makes no difference to a mix.
FLOORS = 10 ** (np.array([-27, -27, -24, -24, -24, -27, -31, -36, -42, -42]) / 10)


def decibels(power: Any) -> Any:
    return 10 * np.log10(power + 1e-12)


class Fit:
    """Of one row's level, slope and tone, to the power of each of its notes in each band."""

    def __init__(self, row: Row, notes: list[Note], ours: Any, theirs: Any) -> None:
        self.notes, self.ours, self.is_drum = notes, ours, "key" in row
        self.wanted = self._grouped(theirs) * 10 ** (LOUDER_DB / 10)
        # The sound font leaves some instruments silent outside their range.
        is_heard = theirs.sum(1) > 1e-4 * theirs.sum(1).max()
        weights = (np.array([note.weight for note in notes]) * is_heard).reshape(-1, GROUP_NOTES).min(1)
        self.weights = np.sqrt(weights / weights.sum())[:, None]
        self.before = np.array([float(row.get(column, 0)) for column in COLUMNS])
        self.semitones = int(row["semitones"])

    def _grouped(self, powers: Any) -> Any:
        evened = powers * np.array([[1e8 / (note.seconds * note.velocity ** 4)] for note in self.notes])
        return evened.reshape(-1, GROUP_NOTES, len(CENTRES_HZ)).sum(1) @ OCTAVES

    def gaps_db(self, numbers: Any, semitones: int) -> Any:
        """Of each group of keys, in each octave and as a whole."""
        octaves = np.array([[(note.key - 60) / 12] for note in self.notes])

        def gains(of: Any) -> Any:
            return 10 ** ((of[0] + of[1] * octaves + of[2:] @ TONE_SHAPES) / 10)
        plain = shift(self.ours / gains(self.before), (0, (semitones - self.semitones) // 2), order=0)
        played, totals = self._grouped(plain * gains(numbers)), self.wanted.sum(1, keepdims=True)
        bands = decibels(played + FLOORS * totals) - decibels(self.wanted + FLOORS * totals)
        whole = decibels(played.sum(1, keepdims=True)) - decibels(totals)
        return np.hstack([bands, 2 * whole]) * self.weights

    def _costs(self, numbers: Any, semitones: int) -> Any:
        # Peaks and dips would colour the sound, and so cost more than a tilt.
        tone = numbers[2:]
        return np.concatenate([self.gaps_db(numbers, semitones).ravel(), 0.14 * tone, 0.3 * np.diff(tone, 2),
                               [0.3 * numbers[1], 0.4 * semitones * self.is_drum]])

    def best(self) -> tuple[Any, int]:
        """The numbers and the transposition. Only a drum is retuned."""
        slope = 1e-6 if self.is_drum else STEEPEST_DB_PER_OCTAVE
        bounds = [-30, -slope] + [-WIDEST_TONE_DB] * 9, [18, slope] + [WIDEST_TONE_DB] * 9
        fits = {semitones: least_squares(self._costs, np.clip(self.before, *bounds), bounds=bounds, ftol=1e-4,
                                         args=(semitones,))
                for semitones in (range(-8, 13, 2) if self.is_drum else [self.semitones])}
        semitones = min(fits, key=lambda each: float(fits[each].cost))
        return fits[semitones].x, semitones


def correct(row: Row, fit: Fit) -> None:
    numbers, semitones = fit.best()
    row["semitones"] = str(semitones)
    for column, value in zip(COLUMNS, numbers):
        if column in row:
            row[column] = f"{round(value, 0 if column.endswith('Hz') else 1) + 0:g}"
    weight = len(FLOORS) + 2 ** 2
    was, now = (np.sqrt((gaps ** 2).sum() / weight)
                for gaps in (fit.gaps_db(fit.before, fit.semitones), fit.gaps_db(numbers, semitones)))
    print(f"{row['name']:26} from {was:4.1f} to {now:4.1f} dB away", flush=True)


def balance(table: Path, players: Players, only: list[int]) -> None:
    rows = list(csv.DictReader(table.read_text(encoding="utf-8").splitlines(), delimiter="\t"))
    probes = [(row, drum_notes(int(row["key"])) if "key" in row else program_notes(int(row["program"])))
              for row in rows if row.get("program") != "drums"]
    probes = [(row, notes) for row, notes in probes if not only or notes[0].program in only]
    for first in range(0, len(probes), 16):
        batch = probes[first:first + 16]
        song = [notes for _, notes in batch]
        for (row, notes), ours, theirs in zip(batch, players.ours(song), players.theirs(song)):
            correct(row, Fit(row, notes, ours, theirs))
    lines = ["\t".join(rows[0]), *("\t".join(row.values()) for row in rows)]
    table.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", nargs="*", type=int, metavar="PROGRAM",
                        help="from 1, and 0 for the drums; by default all")
    parser.add_argument("--timbrel", type=Path, default=HERE.parent / "build/bin/timbrel", help="the program")
    parser.add_argument("--soundfont", type=Path, default=Path("/usr/share/sounds/sf2/FluidR3_GM.sf2"))
    parser.add_argument("--cache", type=Path, default=HERE.parent / "build/fluidsynth")
    arguments = parser.parse_args()
    players = Players(arguments.timbrel, arguments.soundfont, arguments.cache)
    for name in ("general-midi.tsv", "general-midi-drums.tsv"):
        balance(HERE / name, players, arguments.programs)


if __name__ == "__main__":
    main()
