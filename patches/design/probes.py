"""Plays single General MIDI notes in Timbrel and in FluidSynth, and measures their spectra."""

import hashlib
import math
import subprocess
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import scipy.fft
import soundfile

from . import songs

RATE_HZ = 44100
EDGES_HZ = 20 * 2 ** (np.arange(61) / 6)
CENTRES_HZ = np.sqrt(EDGES_HZ[1:] * EDGES_HZ[:-1])
DRUMS = 0  # In place of a program's number.

# A group is three neighbouring keys, with each of these velocities and lengths once.
GROUP_NOTES = 3
VELOCITIES = (76, 100, 122)
LENGTHS_SECONDS = (0.14, 0.33, 0.8)
LEAD_SECONDS, RELEASE_SECONDS, FADE_SECONDS, GAP_SECONDS = 0.02, 0.35, 0.08, 0.06

# The middle of the range in which a program is usually played, where it is not middle C.
CENTRE_KEYS = {**dict.fromkeys([*range(33, 41), 44, 48, 59], 42), **dict.fromkeys([43, 58, 68, 71, 88], 50),
               **dict.fromkeys(range(25, 32), 55),
               **dict.fromkeys([9, 10, 11, 14, 41, 65, 69, 73, 74, 75, 76, 79, 80, 111, 113], 70)}


class Note(NamedTuple):
    program: int
    key: int
    velocity: int
    seconds: float
    weight: float = 1  # How usual the key is.


def program_notes(program: int) -> list[Note]:
    centre = CENTRE_KEYS.get(program, 60)
    keys = range(max(centre - 30, 24), max(centre - 30, 24) + 60, 2)[:24 if centre < 45 else 30]
    return [Note(program, key, VELOCITIES[(i + i // 3) % 3], LENGTHS_SECONDS[i % 3],
                 math.exp(-((key - centre) / 16) ** 2 / 2)) for i, key in enumerate(keys)]


def drum_notes(key: int) -> list[Note]:
    return [Note(DRUMS, key, velocity, 1.2) for velocity in VELOCITIES]


def _slot_seconds(note: Note) -> float:
    return LEAD_SECONDS + note.seconds + RELEASE_SECONDS + GAP_SECONDS


def _song(notes: list[Note]) -> bytes:
    events, beat = [songs.tempo(0, 60)], 0.0
    for note in notes:
        channel = songs.DRUM_CHANNEL if note.program == DRUMS else 0
        events += [songs.program(channel, beat, max(note.program, 1)), songs.control(channel, beat, 91, 0),
                   *songs.note(channel, beat + LEAD_SECONDS, note.seconds, note.key, note.velocity)]
        beat += _slot_seconds(note)
        events.append(songs.control(channel, beat - GAP_SECONDS + 0.01, 120, 0))
    return songs.midi_file([*events, songs.control(0, beat + 0.1, 120, 0)])


def _spectra(path: Path, notes: list[Note]) -> Any:
    """The energy of each note in each band. A note is faded before it is cut off, which would click."""
    fade = np.cos(np.linspace(0, np.pi / 2, round(FADE_SECONDS * RATE_HZ))) ** 2
    start_seconds, rows = 0.0, []
    with soundfile.SoundFile(path) as file:
        for note in notes:
            file.seek(round(start_seconds * RATE_HZ))
            sound = file.read(round((_slot_seconds(note) - GAP_SECONDS) * RATE_HZ), "float32").T.copy()
            sound[:, -len(fade):] *= fade
            size = scipy.fft.next_fast_len(sound.shape[1], real=True)
            power = (abs(scipy.fft.rfft(sound, size)) ** 2).sum(0, dtype=float) / size
            bins = np.minimum(np.ceil(EDGES_HZ * size / RATE_HZ).astype(int), len(power) - 1)
            rows.append(np.add.reduceat(power, bins)[:-1])
            start_seconds += _slot_seconds(note)
    return np.array(rows)


class Players:
    """Each takes several lists of notes, and gives the spectra of each list. FluidSynth's are kept."""

    def __init__(self, timbrel: Path, soundfont: Path, cache: Path) -> None:
        self.timbrel, self.soundfont, self.cache = timbrel, soundfont, cache
        cache.mkdir(parents=True, exist_ok=True)

    @staticmethod
    def _play(command: list[str | Path], lists: list[list[Note]]) -> list[Any]:
        notes = [note for each in lists for note in each]
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / "notes.mid").write_bytes(_song(notes))
            subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
            spectra = _spectra(Path(folder) / "notes.wav", notes)
        return list(np.split(spectra, np.cumsum([len(each) for each in lists])[:-1]))

    def ours(self, lists: list[list[Note]]) -> list[Any]:
        return self._play([self.timbrel.resolve(), "render", "notes.mid", "--gm", "--rate", str(RATE_HZ),
                           "--format", "f32", "-o", "notes.wav"], lists)

    def _fluidsynth(self, lists: list[list[Note]], effects: int) -> list[Any]:
        digests = (hashlib.sha256(bytes(self.soundfont) + _song(notes)).hexdigest()[:16] for notes in lists)
        kept = [self.cache / f"{digest}-{effects}.npy" for digest in digests]
        if not all(path.exists() for path in kept):
            command: list[str | Path] = [
                "fluidsynth", "-ni", "-q", f"-R{effects}", f"-C{effects}", "-O", "float", "-r", str(RATE_HZ),
                "-F", "notes.wav", self.soundfont.resolve(), "notes.mid"]
            for path, spectra in zip(kept, self._play(command, lists)):
                np.save(path, spectra)
        return [np.load(path) for path in kept]

    def theirs(self, lists: list[list[Note]]) -> list[Any]:
        """Halfway in dB between its effects off and on.

        The sound font sends its synthesizer programs to the chorus, and FluidSynth 2.3's makes them up to
        15 dB louder than its other programs. Following that all the way would drown the rest of a song.
        """
        return [np.sqrt(dry * wet)
                for dry, wet in zip(self._fluidsynth(lists, 0), self._fluidsynth(lists, 1))]
