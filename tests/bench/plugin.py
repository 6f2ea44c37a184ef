#!/usr/bin/env python3
"""How long each of eight instances of the plug-in takes to start, and how much memory it takes."""

import ctypes as c
import time
from pathlib import Path

LIBRARY = Path(__file__).resolve().parents[2] / "build/lv2/timbrel.lv2/timbrel.so"
MAP = c.CFUNCTYPE(c.c_uint32, c.c_void_p, c.c_char_p)


class Map(c.Structure):
    _fields_ = [("handle", c.c_void_p), ("map", MAP)]


class Feature(c.Structure):
    _fields_ = [("uri", c.c_char_p), ("data", c.c_void_p)]


class Descriptor(c.Structure):
    _fields_ = [
        ("uri", c.c_char_p),
        ("instantiate", c.CFUNCTYPE(c.c_void_p, c.c_void_p, c.c_double, c.c_char_p, c.c_void_p)),
        ("connect", c.CFUNCTYPE(None, c.c_void_p, c.c_uint32, c.c_void_p)),
        ("activate", c.c_void_p),
        ("run", c.CFUNCTYPE(None, c.c_void_p, c.c_uint32)),
    ]


def resident_megabytes():
    return int(Path("/proc/self/statm").read_text().split()[1]) * 4096 / 1e6


def chord(midi_event):
    """An atom sequence of 32 note-ons."""
    events = [word for key in range(48, 80) for word in (0, 0, 3, midi_event, 0x90 | key << 8 | 100 << 16, 0)]
    return (c.c_uint32 * (4 + len(events)))(8 + 4 * len(events), 0, 0, 0, *events)


def main():
    ids = {b"http://lv2plug.in/ns/ext/midi#MidiEvent": 1}
    mapper = Map(None, MAP(lambda _, uri: ids.setdefault(uri, len(ids) + 1)))
    feature = Feature(b"http://lv2plug.in/ns/ext/urid#map", c.addressof(mapper))
    features = (c.c_void_p * 2)(c.addressof(feature), None)
    left, right = (c.c_float * 48000)(), (c.c_float * 48000)()
    for number in range(1, 9):
        before, started = resident_megabytes(), time.perf_counter()
        entry = c.CDLL(str(LIBRARY)).lv2_descriptor
        entry.restype = c.POINTER(Descriptor)
        plugin = entry(0).contents
        instance = plugin.instantiate(None, 48000, b"", features)
        seconds = time.perf_counter() - started
        notes = chord(1)
        for port, data in ((0, notes), (2, left), (3, right)):
            plugin.connect(instance, port, data)
        plugin.run(instance, len(left))
        assert max(left) > 0.01
        print(f"instance {number}: {seconds:.3f} s, {resident_megabytes() - before:.1f} MB with 32 notes")


main()
