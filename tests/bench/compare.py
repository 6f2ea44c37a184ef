"""Runs whole processes in turn and prints the ratio of their median CPU times (user plus system)."""

import hashlib
import os
import resource
import statistics
import struct
import subprocess
import sys
import tempfile
import wave
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOUNDFONT = "/usr/share/sounds/sf2/TimGM6mb.sf2"
ROUNDS = 5


@dataclass
class Workload:
    arguments: list  # of `timbrel render`; "{rom}" is the test ROM, "{released}" the first factory library
    peer_song: str
    target: float
    sha256: str = ""  # of the frames, where they are exact


WORKLOADS = {
    "module": Workload(
        ["held-24.mid", "--setup", "module-worst.usb", "--rom", "{rom}", "--native"],
        "held-24.mid",
        1.0,
        "16e5e814974fe224fe4e6a5210e03fb10cc54c45c006a45e42264a7e23aa0fa8",
    ),
    "studio": Workload(["held-256.mid", "--patch", "Sweep", "--engine", "studio"], "held-256.mid", 0.18),
    # 32 notes for 30 s, low enough that all 128 partials of each sound.
    "sieve": Workload(["held-32.mid", "--library", "sieve.json"], "held-256.mid", 1.0),
}

# These are played as first released, without the unison and effects that some have since gained.
FIRST_RELEASE = "8de3bd6"
RELEASED_TARGETS = {
    "Warm Pad": 0.3,
    "Violin": 0.3,
    "Flute": 0.5,
    "String Section": 0.5,
    "Choir": 0.6,
    "Orbit": 1.2,
    "Rain Choir": 1.3,
}
for patch, target in RELEASED_TARGETS.items():
    WORKLOADS[patch] = Workload(
        ["held-256.mid", "--library", "{released}", "--patch", patch, "--engine", "studio"], "held-256.mid", target
    )
WORKLOADS["Cluster"] = Workload(["held-256.mid", "--patch", "Cluster"], "held-256.mid", 1.5)

VECTOR_LIMITS = {"best": "", "AVX2": "avx2"}


def write_test_rom(path):
    x, words = 0x12345678, []
    for _ in range(50515):
        x ^= x << 13 & 0xFFFFFFFF
        x ^= x >> 17
        x ^= x << 5 & 0xFFFFFFFF
        words.append(x >> 16)
    path.write_bytes(struct.pack(f"<{len(words)}H", *words))


def cpu_seconds(command, vector_limit=""):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    environment = dict(os.environ, TIMBREL_VECTOR_LIMIT=vector_limit)
    result = subprocess.run(command, cwd=HERE, env=environment, capture_output=True, text=True)
    if result.returncode != 0:
        sys.exit(f"{command[0]} failed: {result.stderr}")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime - before.ru_utime + after.ru_stime - before.ru_stime


def peer_command(song, scratch):
    peer = ["fluidsynth", "-ni", "-q", "-R0", "-C0", "-r", "48000", "-o", "synth.polyphony=256"]
    return peer + ["-F", scratch / "peer.wav", SOUNDFONT, song]


def compare(timbrel, name, scratch):
    workload, out = WORKLOADS[name], scratch / "out.wav"
    files = {"rom": scratch / "rom.bin", "released": scratch / "released.json"}
    if "{released}" in workload.arguments:
        show = ["git", "show", f"{FIRST_RELEASE}:patches/factory.json"]
        files["released"].write_bytes(subprocess.check_output(show, cwd=HERE))
    arguments = [argument.format(**files) for argument in workload.arguments]
    ours = [timbrel, "render", *arguments, "--tail", "0", "-o", out]
    peer = peer_command(workload.peer_song, scratch)
    peer_times, times = [], {label: [] for label in VECTOR_LIMITS}
    for _ in range(ROUNDS):
        peer_times.append(cpu_seconds(peer))
        for label, limit in VECTOR_LIMITS.items():
            times[label].append(cpu_seconds(ours, limit))
            if workload.sha256:
                with wave.open(str(out)) as audio:
                    if hashlib.sha256(audio.readframes(audio.getnframes())).hexdigest() != workload.sha256:
                        sys.exit(f"{name} ({label}): the frames are wrong")
    peer_median = statistics.median(peer_times)
    for label, seconds in times.items():
        median = statistics.median(seconds)
        print(
            f"{name:14} {label:5} Timbrel {median:5.2f} s  FluidSynth {peer_median:5.2f} s"
            f"  ratio {median / peer_median:.3f}  (target {workload.target})",
            flush=True,
        )


def main(timbrel, *names):
    if not set(names) <= set(WORKLOADS):
        sys.exit(f"the workloads are: {', '.join(WORKLOADS)}")
    with tempfile.TemporaryDirectory() as folder:
        write_test_rom(Path(folder) / "rom.bin")
        for name in names or WORKLOADS:
            compare(os.path.abspath(timbrel), name, Path(folder))


if __name__ == "__main__":
    main(*sys.argv[1:])
