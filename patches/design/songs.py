"""Writes standard MIDI files from events, each a time in beats and its bytes."""

import struct
from collections.abc import Iterable

from demo import TICKS, variable_length

Event = tuple[float, bytes]
DRUM_CHANNEL = 9


def note(channel: int, beat: float, beats: float, key: int, velocity: float) -> list[Event]:
    return [(beat, bytes([0x90 | channel, key, max(1, min(127, round(velocity)))])),
            (beat + beats, bytes([0x80 | channel, key, 0]))]


def control(channel: int, beat: float, number: int, value: float) -> Event:
    return beat, bytes([0xB0 | channel, number, round(value)])


def program(channel: int, beat: float, number: int) -> Event:
    """Programs count from 1, as in General MIDI's list."""
    return beat, bytes([0xC0 | channel, number - 1])


def tempo(beat: float, bpm: float) -> Event:
    return beat, b"\xff\x51\x03" + round(60e6 / bpm).to_bytes(3, "big")


def midi_file(events: Iterable[Event]) -> bytes:
    track, now = bytearray(), 0
    for beat, message in sorted(events, key=lambda event: event[0]):
        tick = round(beat * TICKS)
        track += variable_length(tick - now) + message
        now = tick
    track += b"\x00\xff\x2f\x00"
    return b"MThd" + struct.pack(">IHHH", 6, 0, 1, TICKS) + b"MTrk" + struct.pack(">I", len(track)) + track
