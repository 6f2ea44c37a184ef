"""32 notes of a saw with 16 unison voices and a moving 24 dB low-pass, in Timbrel and in ZynAddSubFX.

Timbrel's time is that of the whole `render` process; ZynAddSubFX's is only that of its plug-in's run().
"""

import ctypes as c
import json
import statistics
import struct
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from compare import HERE, ROUNDS, VECTOR_LIMITS, cpu_seconds
from lv2_host import Callback, Host, chord, descriptor_of

PEER = "/usr/lib/lv2/ZynAddSubFX.lv2/ZynAddSubFX.so"
RATE_HZ = 48000
SECONDS = 20
BLOCK_FRAMES = 256
KEYS = range(48, 80)

# What is left out keeps its default. The default key limit, 15, would silence half of the notes.
PEER_STATE = b"""<?xml version="1.0" encoding="UTF-8"?>
<ZynAddSubFX-data version-major="3" version-minor="0" version-revision="0">
<MASTER><par name="volume" value="80"/>
<PART id="0"><par_bool name="enabled" value="yes"/><par name="volume" value="96"/>
<par name="key_limit" value="60"/>
<INSTRUMENT><INSTRUMENT_KIT><INSTRUMENT_KIT_ITEM id="0">
<par_bool name="enabled" value="yes"/><par_bool name="add_enabled" value="yes"/>
<ADD_SYNTH_PARAMETERS><par_bool name="stereo" value="yes"/>
<FILTER_PARAMETERS>
<FILTER><par name="category" value="0"/><par name="type" value="2"/><par name="stages" value="1"/>
<par name="freq" value="80"/><par name="q" value="40"/><par name="gain" value="64"/>
<par name="freq_track" value="64"/></FILTER>
<FILTER_ENVELOPE></FILTER_ENVELOPE><FILTER_LFO><par name="intensity" value="30"/></FILTER_LFO>
</FILTER_PARAMETERS>
<VOICE id="0"><par_bool name="enabled" value="yes"/><par name="unison_size" value="16"/>
<OSCIL><par name="base_function" value="3"/></OSCIL></VOICE>
</ADD_SYNTH_PARAMETERS></INSTRUMENT_KIT_ITEM></INSTRUMENT_KIT></INSTRUMENT></PART></MASTER>
</ZynAddSubFX-data>"""

WORD_OUT = c.POINTER(c.c_uint32)
RETRIEVE = c.CFUNCTYPE(c.c_void_p, c.c_void_p, c.c_uint32, c.POINTER(c.c_size_t), WORD_OUT, WORD_OUT)
SCHEDULE = c.CFUNCTYPE(c.c_int, c.c_void_p, c.c_uint32, c.c_void_p)(lambda *_: 0)


class Option(c.Structure):
    _fields_ = [
        *((name, c.c_uint32) for name in ("context", "subject", "key", "size", "type")),
        ("value", c.c_void_p),
    ]


class State(c.Structure):
    _fields_ = [
        ("save", c.c_void_p),
        ("restore", c.CFUNCTYPE(c.c_int, c.c_void_p, RETRIEVE, c.c_void_p, c.c_uint32, c.c_void_p)),
    ]


def restore(host, plugin, instance):
    text = c.create_string_buffer(PEER_STATE)

    def retrieve(_handle, _key, size, kind, flags):
        size[0], kind[0], flags[0] = len(text), host.id_of(b"http://lv2plug.in/ns/ext/atom#String"), 3
        return c.addressof(text)

    state = State.from_address(plugin.extension(b"http://lv2plug.in/ns/ext/state#interface"))
    state.restore(instance, RETRIEVE(retrieve), None, 0, host.features)


def check_every_key_sounds(samples):
    power = np.abs(np.fft.rfft(samples * np.hanning(len(samples)))) ** 2
    keys = 69 + 12 * np.log2(np.maximum(np.fft.rfftfreq(len(samples), 1 / RATE_HZ), 1) / 440)
    levels = {key: power[np.abs(keys - key) < 0.5].sum() for key in (KEYS[0] - 3, *KEYS)}
    floor = levels.pop(KEYS[0] - 3)
    if min(levels.values()) < 100 * floor + 1e-6:
        sys.exit("ZynAddSubFX does not play all the notes")


def peer_seconds():
    host, plugin, frames = Host(), descriptor_of(PEER), c.c_int32(BLOCK_FRAMES)
    key = host.id_of(b"http://lv2plug.in/ns/ext/buf-size#maxBlockLength")
    option = Option(0, 0, key, 4, host.id_of(b"http://lv2plug.in/ns/ext/atom#Int"), c.addressof(frames))
    host.offer(b"http://lv2plug.in/ns/ext/options#options", (Option * 2)(option))
    host.offer(b"http://lv2plug.in/ns/ext/worker#schedule", Callback(None, c.cast(SCHEDULE, c.c_void_p)))
    instance = plugin.instantiate(c.byref(plugin), RATE_HZ, b"", host.features)
    restore(host, plugin, instance)

    left, right, replies = (c.c_float * BLOCK_FRAMES)(), (c.c_float * BLOCK_FRAMES)(), (c.c_uint32 * 1024)()
    notes = chord(host, KEYS)
    for port, data in enumerate((left, right, notes, replies)):
        plugin.connect(instance, port, data)
    plugin.activate(instance)
    seconds, blocks, notes_size = 0.0, [], notes[0]
    for block in range(SECONDS * RATE_HZ // BLOCK_FRAMES):
        # Loading a state silences the first blocks.
        notes[0], replies[0] = notes_size if block == 4 else 8, 2048
        start = time.thread_time()
        plugin.run(instance, BLOCK_FRAMES)
        seconds += time.thread_time() - start
        blocks.append(np.array(left))
    plugin.cleanup(instance)
    check_every_key_sounds(np.concatenate(blocks)[-4 * RATE_HZ:])
    return seconds


def write_our_files(scratch):
    library = json.loads((HERE.parents[1] / "patches/factory.json").read_text())
    saw = next(patch for patch in library["patches"] if patch["name"] == "Saw")
    saw["unison"] = {"voices": 16}
    saw["filter"] = {"type": "lowpass24", "cutoffHz": 2000}
    saw["modulation"] = [{"source": "lfo1", "target": "filterCutoff", "depth": 0.1}]
    wave_sets = [each for each in library["waveSets"] if each["name"] == saw["waveSet"]]
    header = {key: value for key, value in library.items() if not isinstance(value, list)}
    (scratch / "saw.json").write_text(json.dumps({**header, "patches": [saw], "waveSets": wave_sets}))
    # At one tick to the beat and 120 beats a minute.
    track = b"".join(bytes([0, 0x90, key, 100]) for key in KEYS) + bytes([2 * SECONDS, 0xFF, 0x2F, 0])
    song = b"MThd" + struct.pack(">IHHH", 6, 0, 1, 1) + b"MTrk" + struct.pack(">I", len(track)) + track
    (scratch / "notes.mid").write_bytes(song)


def main(timbrel):
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        write_our_files(scratch)
        ours = [timbrel, "render", scratch / "notes.mid", "--library", scratch / "saw.json"]
        ours += ["--engine", "studio", "--tail", "0", "-o", scratch / "out.wav"]
        rounds = [
            (peer_seconds(), *(cpu_seconds(ours, limit) for limit in VECTOR_LIMITS.values()))
            for _ in range(ROUNDS)
        ]
    peer, *medians = map(statistics.median, zip(*rounds))
    for label, seconds in zip(VECTOR_LIMITS, medians):
        times = f"Timbrel {seconds:.2f} s  ZynAddSubFX {peer:.2f} s"
        print(f"{label:5} {times}  ratio {seconds / peer:.3f}  (target 0.333)")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
