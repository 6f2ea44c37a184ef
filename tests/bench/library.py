"""One row for each factory patch, then the median and the worst of each column.

256 notes: the CPU time of `render` for held-256.mid, over FluidSynth's.
The others: 32 notes under the pedal with AVX2, in per cent of the deadline of 128 frames.
"""

import json
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from compare import cpu_seconds, peer_command

COLUMNS = ("256 notes", "median%", "p99.9%", "heaviest%")
PATCHES_PER_PEER_RUN = 20


def deadline_of(benchmarks, patch):
    pattern = re.sub(r"[^\w ]", ".", patch)
    command = [benchmarks, f"--benchmark_filter=^deadline/{pattern}/", "--benchmark_format=json"]
    return json.loads(subprocess.check_output(command))["benchmarks"][0]


def factory_patches(benchmarks):
    listed = subprocess.check_output([benchmarks, "--benchmark_list_tests"], text=True)
    return re.findall(r"^deadline/(.+)/iterations", listed, re.MULTILINE)


def main(programs, *names):
    benchmarks = programs / "timbrel_benchmarks"
    rows, peer_times = {}, []
    print(f"{'Patch':24}{'Source':10}" + "".join(f"{column:>11}" for column in COLUMNS))
    with tempfile.TemporaryDirectory() as folder:
        peer = peer_command("held-256.mid", Path(folder))
        for patch in names or factory_patches(benchmarks):
            if len(rows) % PATCHES_PER_PEER_RUN == 0:
                peer_times += [cpu_seconds(peer) for _ in range(1 if peer_times else 3)]
            render = [programs / "timbrel", "render", "held-256.mid", "--patch", patch, "--engine", "studio"]
            seconds = cpu_seconds([*render, "--tail", "0", "-o", Path(folder) / "out.wav"])
            row = rows[patch] = deadline_of(benchmarks, patch)
            row["256 notes"] = seconds / statistics.median(peer_times[-3:])
            figures = "".join(f"{row[column]:11.2f}" for column in COLUMNS)
            print(f"{patch:24}{row['label']:10}{figures}", flush=True)
    for column in COLUMNS:
        worst = max(rows, key=lambda patch: rows[patch][column])
        median = statistics.median(row[column] for row in rows.values())
        print(f"{column}: median {median:.2f}, worst {rows[worst][column]:.2f} ({worst})")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), *sys.argv[2:])
