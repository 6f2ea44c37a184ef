"""Takes a standard MIDI file apart by channel."""

import struct
from collections.abc import Iterator


def _number(data: bytes, at: int) -> tuple[int, int]:
    """A variable-length number, and the place after it."""
    value = 0
    while True:
        value, at = value << 7 | data[at] & 0x7F, at + 1
        if data[at - 1] < 0x80:
            return value, at


def _messages(song: bytes) -> Iterator[tuple[int, int]]:
    """The status of each channel message, and the place of its first data byte."""
    end = 0
    while end + 8 <= len(song):
        kind, size = struct.unpack_from(">4sI", song, end)
        at, end, status = end + 8, end + 8 + size, 0
        while kind == b"MTrk" and at < end:
            at = _number(song, at)[1]
            if song[at] >= 0xF0:
                length, at = _number(song, at + (2 if song[at] == 0xFF else 1))
                at += length
                continue
            if song[at] >= 0x80:
                status, at = song[at], at + 1
            yield status, at
            at += 1 if status >> 4 in (0xC, 0xD) else 2


def parts(song: bytes) -> dict[int, bytes]:
    """For each channel that plays, the song with every other channel's notes at velocity 0."""
    notes = [(status & 0xF, at + 1) for status, at in _messages(song) if status >> 4 == 9 and song[at + 1]]
    solos = {channel: bytearray(song) for channel in sorted({channel for channel, _ in notes})}
    for soloist, solo in solos.items():
        for channel, velocity_at in notes:
            if channel != soloist:
                solo[velocity_at] = 0
    return {channel: bytes(solo) for channel, solo in solos.items()}
