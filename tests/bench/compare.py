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
    arguments: list  # of `timbrel render`; "{rom}" stands for the test ROM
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
    "studio": Workload(["held-256.mid", "--patch", "Sweep", "--engine", "studio"], "held-256.mid", 0.25),
    # 32 notes for 30 s, low enough that all 128 partials of each sound.
    "sieve": Workload(["held-32.mid", "--library", "sieve.json"], "held-256.mid", 1.0),
}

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
    subprocess.run(command, cwd=HERE, env=environment, check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime - before.ru_utime + after.ru_stime - before.ru_stime


def compare(timbrel, name, scratch):
    workload, out = WORKLOADS[name], scratch / "out.wav"
    arguments = [argument.format(rom=scratch / "rom.bin") for argument in workload.arguments]
    ours = [timbrel, "render", *arguments, "--tail", "0", "-o", out]
    peer = ["fluidsynth", "-ni", "-q", "-R0", "-C0", "-r", "48000", "-o", "synth.polyphony=256"]
    peer += ["-F", scratch / "peer.wav", SOUNDFONT, workload.peer_song]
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
            f"{name:8} {label:5} Timbrel {median:5.2f} s  FluidSynth {peer_median:5.2f} s"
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
