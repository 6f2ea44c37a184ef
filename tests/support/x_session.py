"""Runs the real program on a screen of its own, with empty settings, and works it with xdotool."""

import os
import subprocess
import tempfile
import time


class Screen:
    """An Xvfb server. `environment` is for the programs that use it."""

    def __init__(self, width, height, scale=1):
        self.size, self.scale = (width, height), scale

    def __enter__(self):
        self.home = tempfile.TemporaryDirectory()
        geometry = f"{self.size[0] * self.scale}x{self.size[1] * self.scale}x24"
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", geometry, "-nolisten", "tcp", "-noreset"],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
        )
        self.environment = dict(
            os.environ,
            DISPLAY=":" + self.server.stdout.readline().strip(),
            QT_QPA_PLATFORM="xcb",
            QT_SCALE_FACTOR=str(self.scale),
            XDG_CONFIG_HOME=self.home.name,
            XDG_DATA_HOME=self.home.name,
            XDG_RUNTIME_DIR=self.home.name,
        )
        return self

    def __exit__(self, *_):
        self.server.terminate()
        self.server.wait()
        self.home.cleanup()

    def run(self, *command):
        words = [str(word) for word in command]
        done = subprocess.run(words, env=self.environment, check=True, stdout=subprocess.PIPE, text=True, timeout=300)
        return done.stdout


class Editor:
    """The program's window, filling the screen. Points are in unscaled pixels."""

    def __init__(self, screen, *command):
        self.screen, self.command = screen, command

    def __enter__(self):
        started = time.monotonic()
        self.process = subprocess.Popen(self.command, env=self.screen.environment)
        search = ["xdotool", "search", "--onlyvisible", "--name", "Timbrel$"]
        while not (found := subprocess.run(search, env=self.screen.environment, capture_output=True, text=True).stdout):
            if self.process.poll() is not None or time.monotonic() - started > 30:
                self.process.kill()
                raise SystemExit("the window did not open")
            time.sleep(0.01)
        self.start_seconds = time.monotonic() - started
        window, size = found.split()[0], [side * self.screen.scale for side in self.screen.size]
        self.do("windowmove", window, 0, 0, "windowsize", window, *size, "windowfocus", window)
        time.sleep(1)
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait()

    def do(self, *words):
        self.screen.run("xdotool", *words)
        time.sleep(0.15)

    def point_at(self, x, y):
        self.do("mousemove", x * self.screen.scale, y * self.screen.scale)

    def click(self, x, y):
        self.point_at(x, y)
        self.do("click", 1)

    def drag(self, start, *points):
        self.point_at(*start)
        self.do("mousedown", 1)
        for point in points:
            self.point_at(*point)
        self.do("mouseup", 1)
