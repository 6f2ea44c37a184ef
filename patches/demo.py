"""The demo song: a slow waltz in D for the first patch, written for Timbrel."""

import math
import struct

TICKS = 480  # per beat
STEPS = {"C": 0, "D": 2, "E": 4, "F": 5, "G": 7, "A": 9, "B": 11}

# Each bar has the left hand's eighth notes, then the tune as note:beats. The pedal changes with the bar.
BARS = [
    ("D2 A2 F#3 A3 C#4 A3", "-:1 F#4:1 A4:1"),
    ("G2 D3 B3 D4 F#4 D4", "E5:1.5 D5:0.5 B4:1"),
    ("F#2 D3 A3 D4 E4 D4", "A4:2 F#4:0.5 A4:0.5"),
    ("E2 B2 G3 B3 D4 B3", "B4:1.5 A4:0.5 G4:0.5 F#4:0.5"),
    ("A2 E3 G3 B3 C#4 A3", "E4:1 F#4:1 A4:1"),
    ("B2 F#3 A3 D4 F#4 D4", "F#5:1.5 E5:0.5 D5:1"),
    ("F#2 C#3 A3 C#4 E4 C#4", "C#5:1 E5:1 A5:1"),
    ("G2 D3 B3 D4 F#4 A4", "B5:1.5 A5:0.5 F#5:1"),
    ("G2 D3 A#3 D4 E4 D4", "E5:1.5 D5:0.5 A#4:1"),
    ("F#2 D3 A3 D4 F#4 D4", "A4:1 D5:1 F#5:1"),
    ("E2 B2 G3 B3 D4 G4", "E5:1.5 B4:0.5 D5:1"),
    ("A2 E3 G3 D4 C#4 G3", "B4:1 A4:1 C#5:1"),
    ("D2 A2 F#3 A3 E4 F#4", "D5:2 A5:0.5 C#6:0.5"),
    ("D2", "F#5:3"),
]


def key_of(name):
    return 12 * (int(name[-1]) + 1) + STEPS[name[0]] + name.count("#")


def note(beat, beats, name, velocity):
    return [(beat, bytes([0x90, key_of(name), round(velocity)])), (beat + beats, bytes([0x80, key_of(name), 0]))]


def tempo(beat, bpm):
    return beat, b"\xff\x51\x03" + round(60e6 / bpm).to_bytes(3, "big")


def events():
    for bar, (left, tune) in enumerate(BARS):
        start = 3 * bar
        swell = math.sin(math.pi * bar / (len(BARS) - 1)) ** 2
        yield tempo(start, 92 + 6 * swell - 7 * max(bar - 9, 0))
        yield start + 0.15, bytes([0xB0, 64, 127])
        yield start + 2.98, bytes([0xB0, 64, 0])
        for i, name in enumerate(left.split()):
            yield from note(start + i / 2, 0.45, name, (66 if i == 0 else 46 + 2 * i) + 12 * swell)
        for name, beats in (each.split(":") for each in tune.split()):
            if name != "-":
                yield from note(start, 0.95 * float(beats), name, 78 + 24 * swell + 6 * (start % 3 == 0))
            start += float(beats)


def variable_length(number):
    groups = [number & 0x7F]
    while number := number >> 7:
        groups.insert(0, number & 0x7F | 0x80)
    return bytes(groups)


def midi_file():
    track, now = b"", 0
    for beat, message in sorted(events(), key=lambda event: event[0]):
        tick = round(beat * TICKS)
        track += variable_length(tick - now) + message
        now = tick
    track += b"\x00\xff\x2f\x00"
    return b"MThd" + struct.pack(">IHHH", 6, 0, 1, TICKS) + b"MTrk" + struct.pack(">I", len(track)) + track
