#!/usr/bin/python3
"""Sets the level and tone of each General MIDI program and drum, by playing it beside FluidSynth.

It corrects what the built program plays, so build again afterwards. A second round refines the first.
Needs numpy, scipy, soundfile, fluidsynth and fluid-soundfont-gm.
"""

import argparse
import csv
import json
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import least_squares

from design.probes import CENTRES_HZ, GROUP_NOTES, Note, Players, drum_notes, program_notes
from design.voicing import key_hz

HERE = Path(__file__).resolve().parent
Row = dict[str, str]

# Timbrel plays this much louder than FluidSynth, whose default gain leaves a song far below full scale.
LOUDER_DB = 3.0
TONES_HZ = [40 * 2 ** octave for octave in range(9)]
COLUMNS = ["levelDb", "dbPerOctave", "touchDb", *(f"{hz}Hz" for hz in TONES_HZ)]
# Beyond these a sound would lose its own character, or its noise would stand out.
WIDEST_LEVEL_DB, WIDEST_TONE_DB, WIDEST_TOUCH_DB, STEEPEST_DB_PER_OCTAVE = 24, 15, 5, 4
DEEPEST_TOP_DB = -24
# After a drive, an equaliser of 18 dB plays the tone: level up to 160 Hz, then straight over two octaves.
WIDEST_DRIVEN_TONE_DB = 9
BEYOND_EQUALISER = np.vstack([np.diff(np.eye(9), 1, 0)[:2], np.diff(np.eye(9), 2, 0)[2::2]])
PARTIALS_PATCHES = {patch["name"]: patch for path in (HERE / "studio").glob("*.json")
                    for patch in json.loads(path.read_text(encoding="utf-8")).get("patches", [])}

# What each column of the tone adds to each of the probes' narrow bands, and which octave those belong to.
TONE_SHAPES = np.array([np.interp(np.log2(CENTRES_HZ), np.log2(TONES_HZ), row) for row in np.eye(9)])
OCTAVES = np.array([np.log2(CENTRES_HZ / 20) // 1 == octave for octave in range(10)], float).T
# Below this share of a note's power, an octave from 20 Hz up makes no difference to a mix.
FLOORS = 10 ** (np.array([-30, -30, -24, -24, -24, -27, -31, -37, -45, -45]) / 10)
WHOLE_WEIGHT = 2  # Of a gap in loudness, beside one in a single octave.


def decibels(power: Any) -> Any:
    return 10 * np.log10(power + 1e-12)


class Fit:
    """Of one row's numbers, to the power of its notes in each band."""

    def __init__(self, row: Row, notes: list[Note], ours: Any, theirs: Any) -> None:
        patch = PARTIALS_PATCHES.get(row.get("patch", ""), {})
        self.is_drum, self.has_tilt = "key" in row, bool(patch)
        self.is_driven = any(effect["type"] == "drive" for effect in patch.get("effects", []))
        self.before = np.array([float(row.get(column, 0)) for column in COLUMNS])
        keys, velocities, seconds, usualness = np.array([note[1:] for note in notes]).T
        self.key_octaves = (keys[:, None] - 60) / 12
        octaves_over_note = np.log2(CENTRES_HZ / key_hz(60 + int(row["semitones"]))) - self.key_octaves
        self.touch_shape = (velocities[:, None] - 100) / 127 * np.maximum(octaves_over_note, 0)
        self.ours = ours

        # The sound font leaves some instruments silent outside their range.
        usualness *= theirs.sum(1) > 1e-4 * theirs.sum(1).max()
        # Single notes differ by chance, so the gaps are those of neighbouring keys, and of each velocity.
        by_key = np.repeat(np.eye(len(notes) // GROUP_NOTES), GROUP_NOTES, 1)
        groups = np.vstack([by_key, velocities == np.unique(velocities)[:, None]]) * usualness
        self.weights = np.sqrt(groups.sum(1, keepdims=True) / groups.sum())
        self.groups = groups * 1e8 / (seconds * velocities ** 4)
        self.wanted = self.groups @ theirs @ OCTAVES * 10 ** (LOUDER_DB / 10)

    def _played(self, numbers: Any) -> Any:
        def gains(of: Any) -> Any:
            return 10 ** ((of[0] + of[1] * self.key_octaves + of[3:] @ TONE_SHAPES) / 10)
        plain = self.ours / gains(self.before)
        # A tilt keeps the loudness.
        tilted = plain * 10 ** ((numbers[2] - self.before[2]) * self.touch_shape / 10)
        return tilted * plain.sum(1, keepdims=True) / (tilted.sum(1, keepdims=True) + 1e-20) * gains(numbers)

    def _gaps_db(self, numbers: Any) -> Any:
        """Of each group of notes, in each octave and as a whole."""
        played, totals = self.groups @ self._played(numbers) @ OCTAVES, self.wanted.sum(1)[:, None]
        bands = decibels(played + FLOORS * totals) - decibels(self.wanted + FLOORS * totals)
        whole = decibels(played.sum(1)[:, None]) - decibels(totals)
        return (np.hstack([bands, WHOLE_WEIGHT * whole]) * self.weights).ravel()

    def _costs(self, numbers: Any) -> Any:
        # Peaks and dips would colour the sound, and so cost more than a tilt. A roll-off at the top, as most
        # of the sound font's samples have, costs little.
        tone, is_top = numbers[3:], np.array(TONES_HZ) > 5000
        bends = np.diff(tone, 2)
        return np.concatenate([self._gaps_db(numbers), 0.3 * numbers[1:3],
                               np.where(is_top & (tone < 0), 0.04, 0.12) * tone,
                               np.where(is_top[2:] & (bends < 0), 0.1, 0.3) * bends,
                               10 * self.is_driven * BEYOND_EQUALISER @ tone])

    def rms_gap_db(self, numbers: Any) -> float:
        return float(np.linalg.norm(self._gaps_db(numbers)) / np.sqrt(len(FLOORS) + WHOLE_WEIGHT ** 2))

    def best(self) -> Any:
        tone_db = WIDEST_DRIVEN_TONE_DB if self.is_driven else WIDEST_TONE_DB
        limits = np.array([WIDEST_LEVEL_DB, STEEPEST_DB_PER_OCTAVE * (not self.is_drum),
                           WIDEST_TOUCH_DB * self.has_tilt, *[tone_db] * len(TONES_HZ)]) + 1e-6
        bounds = np.append(-limits[:-1], -tone_db if self.is_driven else DEEPEST_TOP_DB), limits
        return least_squares(self._costs, np.clip(self.before, *bounds), bounds=bounds, ftol=1e-4).x


def correct(row: Row, fit: Fit) -> None:
    numbers = fit.best()
    for column, value in zip(COLUMNS, numbers):
        if column in row:
            row[column] = f"{round(value, 0 if column.endswith('Hz') else 1) + 0:g}"
    before_db, after_db = fit.rms_gap_db(fit.before), fit.rms_gap_db(numbers)
    print(f"{row['name']:26} from {before_db:4.1f} to {after_db:4.1f} dB away", flush=True)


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
