"""The General MIDI demo, written for Timbrel: 23 bars in D minor for ten players and drums."""

import random
from collections.abc import Iterator

from demo import key_of
from design import songs
from design.songs import DRUM_CHANNEL, Event, control, note

PIANO, BASS, GUITAR, STRINGS, FLUTE, SAX, BRASS, VIBES, CELLO, TIMPANI = 0, 1, 2, 3, 4, 5, 6, 7, 8, 10
# Program, volume, pan, reverb and chorus.
PLAYERS = {PIANO: (1, 112, 56, 50, 0), BASS: (34, 102, 64, 5, 0), GUITAR: (26, 80, 96, 40, 25),
           STRINGS: (49, 78, 44, 85, 20), FLUTE: (74, 96, 72, 75, 0), SAX: (66, 104, 68, 60, 0),
           BRASS: (62, 80, 34, 60, 0), VIBES: (12, 84, 100, 65, 20), CELLO: (43, 84, 84, 65, 0),
           TIMPANI: (48, 100, 56, 80, 0), DRUM_CHANNEL: (1, 104, 64, 30, 0)}

# The bass note, then the right hand.
CHORDS = {"Dm": "D2 F3 A3 C4 E4", "Bb": "A#1 F3 A3 A#3 D4", "F": "F2 F3 G3 A3 C4", "C": "C2 E3 G3 C4 D4",
          "Gm": "G1 F3 A3 A#3 D4", "A": "A1 E3 G3 A3 C#4", "Am": "A1 E3 G3 A3 C4", "D": "D2 F#3 A3 D4 E4"}
BARS = "Dm Bb F C  Dm Bb F C Gm Dm Bb A  Bb C Am Dm Gm C F A  Bb C D".split()
VERSE, CHORUS, ENDING, LAST = 4, 12, 20, 22

# From a first bar, as note:beats.
TUNES = [
    (PIANO, 0, 80, "-:1 A4:.5 D5:.5 E5:1 F5:1  D5:3 A4:1  C5:1.5 A4:.5 G4:1 A4:1  E5:2 D5:1 C5:1"),
    (FLUTE, VERSE, 88,
     "-:1 A4:.5 D5:.5 E5:1 F5:1  A5:1.5 G5:.5 F5:1 D5:1  C5:1.5 F5:.5 A5:1 G5:.5 F5:.5  G5:3 -:1 "
     "-:.5 A#5:1 A5:.5 G5:1 D5:1  F5:1.5 E5:.5 D5:1 A4:1  D5:1 F5:1 A5:1 G5:.5 F5:.5  E5:3 -:1"),
    (CELLO, VERSE + 4, 84, "A#3:2 D4:2  A3:3 F3:1  F3:2 A#3:2  A3:2 C#4:2"),
    (SAX, CHORUS, 100,
     "-:.5 F4:.5 A4:.5 C5:.5 D5:2  E5:.75 D5:.75 C5:.5 G4:2  -:.5 E4:.5 G4:.5 A4:.5 C5:1 E5:1 "
     "D5:.75 C5:.75 A4:2.5  -:.5 G4:.5 A#4:.5 D5:.5 F5:1.5 E5:.5  E5:.75 D5:.75 C5:1 D5:.5 E5:1 "
     "F5:1.5 C5:.5 A4:1 C5:1  C#5:2 E5:2  F5:1.5 E5:.5 D5:2  E5:1.5 D5:.5 C5:1 E5:1  D5:6"),
    (FLUTE, ENDING, 92, "D6:1.5 C6:.5 A#5:2  C6:1.5 A#5:.5 G5:1 C6:1  A5:6")]


def tunes() -> Iterator[Event]:
    for channel, bar, velocity, text in TUNES:
        beat = 4.0 * bar
        for name, length in (each.split(":") for each in text.split()):
            beats = float(length)
            if name != "-":
                yield from note(channel, beat, 0.96 * beats, key_of(name), velocity + 8 * (beat % 2 == 0))
            if channel in (SAX, CELLO) and beats >= 2:  # Vibrato grows on the long notes.
                yield from (control(channel, beat + beats * step / 8, 1, 9 * step % 72)
                            for step in range(1, 9))
            beat += beats


def keys(bar: int, root: int, chord: list[int]) -> Iterator[Event]:
    start = 4 * bar
    yield control(PIANO, start + 0.1, 64, 127)
    yield control(PIANO, start + (7 if bar == LAST else 3.95), 64, 0)
    if bar == LAST:
        for step, key in enumerate([root, root + 12, *chord, *(key + 12 for key in chord), chord[2] + 24]):
            yield from note(PIANO, start + step / 6, 1, key, 92 - 2 * step)
    elif bar < CHORUS:
        for step, key in enumerate([root, root + 7, *chord, chord[2], chord[1]]):
            yield from note(PIANO, start + step / 2, 0.45, key, 70 if step == 0 else 52 + 2 * step)
    else:
        for beat, velocity in ((0, 90), (1.5, 80), (3, 74)):
            for key in chord:
                yield from note(PIANO, start + beat, 0.9, key + 12 * (key < 57), velocity)


def band(bar: int, root: int, chord: list[int]) -> Iterator[Event]:
    start, held = 4 * bar, 6 if bar == LAST else 3.95
    line = [(0, 1.4, 0), (1.5, 0.4, 0), (2, 1.3, 7), (3.5, 0.4, 12)] if bar < LAST else [(0, held, 0)]
    for beat, beats, step in line:
        yield from note(BASS, start + beat, beats, root + step, 92 + 10 * (beat == 0))
    if bar >= VERSE + 4:
        for key in (chord[0] + 12, chord[1] + 12, chord[3] + 12):
            yield from note(STRINGS, start, held, key, 60 + 1.5 * bar)
    if bar < CHORUS:
        for beat, key in zip((0.5, 1.5, 2.5, 3), reversed(chord)):
            yield from note(VIBES, start + beat, 1, key + 12, 62)
        return
    strums = [(0, True), (1, True), (1.75, False), (2.5, False), (3, True)]
    for beat, is_down in strums if bar < LAST else strums[:1]:
        for string, key in enumerate(sorted([root + 12, *chord], reverse=not is_down)):
            yield from note(GUITAR, start + beat + 0.018 * string, 0.42 if bar < LAST else held, key,
                            70 + 14 * is_down)
    for beat, beats in ((0, 1.2), (1.5, 0.3)) if bar % 2 == 0 else ((2.5, 0.3), (3.25, 0.5)):
        for key in chord[1:] if bar >= CHORUS + 4 and (bar < LAST or beat == 0) else []:
            yield from note(BRASS, start + beat, beats if bar < LAST else 4, key + 12 * (key < 60), 96)


def drums(bar: int) -> Iterator[Event]:
    hits: list[tuple[float, int, float]] = []
    if bar in (VERSE, CHORUS, CHORUS + 4, ENDING, LAST):
        hits += [(0, 49, 96), (0, 36, 108)]
    if VERSE <= bar < LAST:
        is_loud, fills = bar >= CHORUS, bar + 1 in (CHORUS, ENDING, LAST)
        hits += [(beat, 36, 100) for beat in (0, 1.5, 2.5)]
        hits += [(beat, 38 if is_loud else 37, 98) for beat in (1, 3)]
        hits += [(step / 2, 51 if bar >= CHORUS + 4 else 46 if step == 7 else 42, 88 - 20 * (step % 2))
                 for step in range(8)]
        hits += [(step / 4, 70, 46 + 16 * (step % 2)) for step in range(16) if is_loud]
        if fills:
            hits = [each for each in hits if each[0] < 2]
            hits += [(2 + step / 4, key, 80 + 3 * step)
                     for step, key in enumerate((38, 38, 50, 50, 47, 47, 43, 41))]
    for (beat, key), velocity in {hit[:2]: hit[2] for hit in hits}.items():
        yield from note(DRUM_CHANNEL, 4 * bar + beat, 0.1, key, velocity)
    if bar == LAST - 1:
        for step in range(17):
            yield from note(TIMPANI, 4 * LAST - 2 + step / 8, 0.1, 45 if step < 16 else 38, 45 + 4 * step)


def events() -> Iterator[Event]:
    yield 0, b"\xf0\x05\x7e\x7f\x09\x01\xf7"  # General MIDI on.
    for channel, (number, *levels) in PLAYERS.items():
        yield songs.program(channel, 0, number)
        yield from (control(channel, 0, controller, level)
                    for controller, level in zip((7, 10, 91, 93), levels))
    for bar, name in enumerate(BARS):
        root, *chord = map(key_of, CHORDS[name].split())
        yield songs.tempo(4 * bar, 98 - 7 * max(bar - ENDING, 0))
        yield from keys(bar, root, chord)
        yield from drums(bar)
        if bar >= VERSE:
            yield from band(bar, root, chord)
    yield from tunes()


def midi_file() -> bytes:
    chance = random.Random(1)

    def played(beat: float, message: bytes) -> Event:
        if message[0] >> 4 != 9:
            return beat, message
        return beat, message[:2] + bytes([min(message[2] + chance.randint(-4, 4), 127)])
    return songs.midi_file(played(*event) for event in events())
