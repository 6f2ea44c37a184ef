"""Measures the real program from outside, then has editor_frames time its drags from inside."""

import os
import statistics
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
from x_session import Editor, Screen

STARTS = 5
IDLE_SECONDS = 10


def idle_percent(pid):
    """Of one core: the whole process with its silent audio thread, and the window's thread alone."""

    def seconds():
        threads = Path(f"/proc/{pid}/task").iterdir()
        spent = {thread.name: int((thread / "schedstat").read_text().split()[0]) / 1e9 for thread in threads}
        return sum(spent.values()), spent[str(pid)]

    before = seconds()
    time.sleep(IDLE_SECONDS)
    return [100 * (end - start) / IDLE_SECONDS for start, end in zip(before, seconds())]


def peak_megabytes(pid):
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) / 1024


def measure_program(screen, timbrel):
    command = (timbrel, "--audio-api", "null")
    starts = []
    for _ in range(STARTS):
        with Editor(screen, *command) as editor:
            starts.append(editor.start_seconds)
    print(f"  window on screen after {statistics.median(starts):.2f} s (median of {STARTS})")
    with Editor(screen, *command) as editor:
        editor.do("keydown", "a")
        for page in [*range(9, 0, -1)]:
            editor.do("key", f"ctrl+{page}")
        editor.do("keyup", "a")
        time.sleep(4)
        whole, window = idle_percent(editor.process.pid)
        print(f"  idle: {whole:.2f} % of a core, of which the window's thread takes {window:.2f} %")
        print(f"  peak resident memory after showing the pages: {peak_megabytes(editor.process.pid):.0f} MB")


def main(programs):
    for width, height, scale in [(1280, 720, 1), (1920, 1080, 1), (1280, 720, 2)]:
        print(f"{width} x {height} at {100 * scale} %", flush=True)
        with Screen(width, height, scale) as screen:
            measure_program(screen, os.path.join(programs, "timbrel"))
            print(screen.run(os.path.join(programs, "editor_frames")), end="")


if __name__ == "__main__":
    main(sys.argv[1])
