"""The points below are those of a window of 1280 x 720. The second half follows first-patch.md step by step."""

import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parents[1] / "tests" / "support"))
from x_session import Editor, Screen

WHOLE_WINDOW = "1280x720+0+0"
PAGE = "1060x558+220+42"


def picture(editor, name, area=PAGE, keys="a", seconds=0.3):
    editor.point_at(1000, 64)
    for key in keys:
        editor.do("keydown", key)
    time.sleep(seconds)
    editor.screen.run("import", "-window", "root", "-crop", area, "+repage", "-strip", f"PNG24:{HERE / name}.png")
    for key in keys:
        editor.do("keyup", key)


def choose(editor, button, place):
    editor.click(*button)
    editor.do("key", *["Down"] * place, "Return")


def play_patch(editor, name):
    editor.do("key", "ctrl+f")
    editor.do("type", name)
    editor.do("key", "Return", "ctrl+f", "Escape")


def tour(editor):
    play_patch(editor, "Cello")
    editor.do("key", "z")
    picture(editor, "editor", WHOLE_WINDOW, keys="agl", seconds=0.1)
    editor.do("key", "ctrl+2")
    picture(editor, "body")
    editor.do("key", "x")
    play_patch(editor, "Tine Piano")
    editor.do("key", "ctrl+3")
    picture(editor, "envelopes")


def first_patch(editor):
    editor.do("key", "ctrl+1")
    choose(editor, (31, 580), 1)
    editor.drag((310, 365), (325, 385), (345, 360), (368, 335), (395, 365), (440, 415), (560, 455), (748, 500))
    picture(editor, "first-draw")

    editor.click(848, 227)
    editor.click(1009, 102)
    choose(editor, (840, 302), 2)
    choose(editor, (946, 383), 3)
    picture(editor, "first-morph", keys="")

    editor.do("key", "ctrl+3")
    editor.click(300, 282)
    editor.drag((649, 369), (724, 140))
    editor.click(300, 110)
    editor.drag((695, 149), (695, 296))
    editor.drag((922, 296), (922, 380))
    picture(editor, "first-envelope", seconds=0)


@contextmanager
def running(screen, command):
    process = subprocess.Popen(command.split(), env=screen.environment, stdout=subprocess.DEVNULL, stderr=subprocess.STDOUT)
    try:
        time.sleep(1.5)
        yield
    finally:
        process.terminate()
        process.wait()


def main(timbrel):
    with Screen(1280, 720) as screen:
        # With a sound server and a MIDI port, which stays silent, the status line is as a user sees it.
        screen.environment.update(JACK_DEFAULT_SERVER="timbrel-pictures", JACK_NO_AUDIO_RESERVATION="1")
        with (
            running(screen, "jackd -n timbrel-pictures -r -S -p 64 -d dummy -r 48000 -p 2048"),
            running(screen, "jack_midiseq keyboard 96000000 95000000 60 1"),
            Editor(screen, timbrel, "--audio-api", "jack", "--midi-in", "keyboard") as editor,
        ):
            tour(editor)
            first_patch(editor)


if __name__ == "__main__":
    main(sys.argv[1])
