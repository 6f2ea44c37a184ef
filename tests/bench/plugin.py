#!/usr/bin/env python3
"""How long each of eight instances of the plug-in takes to start, and how much memory it takes."""

import ctypes as c
import time
from pathlib import Path

from lv2_host import Host, chord, descriptor_of

LIBRARY = Path(__file__).resolve().parents[2] / "build/lv2/timbrel.lv2/timbrel.so"


def resident_megabytes():
    return int(Path("/proc/self/statm").read_text().split()[1]) * 4096 / 1e6


def main():
    host = Host()
    left, right = (c.c_float * 48000)(), (c.c_float * 48000)()
    for number in range(1, 9):
        before, started = resident_megabytes(), time.perf_counter()
        plugin = descriptor_of(LIBRARY)
        instance = plugin.instantiate(None, 48000, b"", host.features)
        seconds = time.perf_counter() - started
        notes = chord(host)
        for port, data in ((0, notes), (2, left), (3, right)):
            plugin.connect(instance, port, data)
        plugin.run(instance, len(left))
        assert max(left) > 0.01
        print(f"instance {number}: {seconds:.3f} s, {resident_megabytes() - before:.1f} MB with 32 notes")


main()
