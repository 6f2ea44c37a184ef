"""The points below are those of a window of 1280 x 720. After the tour it follows first-patch.md step by step."""

import json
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
NEW = (31, 580)


def picture(editor, name, area=PAGE, keys="a", seconds=0.3):
    editor.point_at(1070, 64)
    for key in keys:
        editor.do("keydown", key)
    time.sleep(seconds)
    editor.screen.run("import", "-window", "root", "-crop", area, "+repage", "-strip", f"PNG24:{HERE / name}.png")
    for key in keys:
        editor.do("keyup", key)


def choose(editor, button, place):
    editor.click(*button)
    editor.do("key", *["Down"] * place, "Return")


def enter(editor, control, text):
    editor.click(*control)
    editor.do("type", text)
    editor.do("key", "Return")


def name_and_save(editor, name):
    editor.do("key", "ctrl+4")
    editor.click(400, 116)
    editor.do("key", "ctrl+a")
    editor.do("type", name)
    editor.do("key", "ctrl+s")


def play_patch(editor, name):
    editor.do("key", "ctrl+f")
    editor.do("type", name)
    editor.do("key", "Return", "ctrl+f", "Escape")


def tour(editor):
    editor.do("key", "z")
    picture(editor, "editor", WHOLE_WINDOW, keys="agl", seconds=0.4)
    play_patch(editor, "Cello")
    editor.do("key", "ctrl+2")
    picture(editor, "body")
    editor.do("key", "x")
    play_patch(editor, "Tine Piano")
    editor.do("key", "ctrl+3")
    picture(editor, "envelopes")
    editor.click(113, 64)
    play_patch(editor, "Pad and Lead")
    editor.do("key", "ctrl+8")
    picture(editor, "performance")
    editor.click(42, 64)


def first_patch(editor):
    editor.do("key", "ctrl+1")
    choose(editor, NEW, 1)
    editor.drag((310, 365), (325, 385), (345, 360), (368, 335), (395, 365), (440, 415), (560, 455), (748, 500))
    editor.click(1243, 572)
    picture(editor, "first-draw")

    editor.click(848, 227)
    editor.click(1009, 102)
    choose(editor, (840, 302), 2)
    choose(editor, (946, 401), 3)
    picture(editor, "first-morph", keys="")

    editor.do("key", "ctrl+3")
    editor.click(300, 282)
    editor.drag((649, 369), (724, 140))
    editor.click(300, 110)
    editor.drag((695, 149), (695, 296))
    editor.drag((922, 296), (922, 380))
    picture(editor, "first-envelope", seconds=0)

    editor.do("key", "ctrl+2")
    choose(editor, (989, 102), 6)
    editor.do("key", "ctrl+b", "ctrl+b")
    name_and_save(editor, "Pluck")

    editor.do("key", "ctrl+1")
    choose(editor, (1208, 102), 8)
    editor.click(250, 227)
    editor.drag((835, 430), (810, 430))
    editor.do("key", "ctrl+s")


def pad(editor):
    choose(editor, NEW, 1)
    editor.click(1008, 25)
    editor.do("key", "ctrl+4")
    enter(editor, (822, 348), "7")
    enter(editor, (950, 348), "20")

    editor.do("key", "ctrl+3")
    enter(editor, (419, 478), "1 s")
    enter(editor, (1097, 478), "3 s")

    editor.do("key", "ctrl+5")
    editor.drag((891, 266), (848, 236))
    cutoff, first_dot = (274, 545), (307, 526)
    editor.drag((750, 611), (500, 560), cutoff)
    editor.drag(first_dot, (307, 552))
    editor.drag((198, 611), (240, 570), cutoff)
    picture(editor, "filter", WHOLE_WINDOW, keys="adg", seconds=1.5)

    editor.do("key", "ctrl+6")
    enter(editor, (277, 268), "0.2")
    enter(editor, (1123, 449), "Brightness")
    picture(editor, "modulation", WHOLE_WINDOW, keys="adg", seconds=0.8)

    editor.do("key", "ctrl+7")
    editor.click(1100, 320)
    editor.click(480, 150)
    editor.click(750, 500)
    choose(editor, (540, 558), 9)
    enter(editor, (644, 552), "55")
    editor.click(925, 552)
    picture(editor, "effects", keys="adg", seconds=1.5)
    name_and_save(editor, "Wide Pad")


def check_what_was_saved(screen):
    """The points above go wrong silently when a page is rearranged."""
    library = json.loads((Path(screen.home.name) / "timbrel" / "library.json").read_text())
    saved = {patch["name"]: patch for patch in library["patches"]}
    waves = next(each for each in library["waveSets"] if each["name"] == saved["Pluck"]["waveSet"])
    soft, hard = waves["waveforms"][0], waves["waveforms"][10]
    assert waves["intensitySource"] == "velocity" and 0 < soft[5] < hard[5] and saved["Pluck"]["bodyFilter"], waves
    assert saved["Pluck"]["envelopes"]["amplitude"]["sustain"]["target"] == 0, saved["Pluck"]
    wide = saved["Wide Pad"]
    delay = wide["effects"][1]
    found = (
        wide["unison"]["voices"],
        wide["sections"]["release"]["lengthMs"],
        [(route["source"], route["target"], round(route["depth"], 2)) for route in wide["modulation"]],
        wide["lfo1"]["rateHz"],
        (delay["sync"], delay["feedback"], delay["pingPong"]),
    )
    routes = [("lfo1", "filterCutoff", 0.12), ("macro1", "filterCutoff", 0.25)]
    assert found == (7, 3000, routes, 0.2, ("1/8d", 0.55, True)), found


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
            pad(editor)
            time.sleep(2)
            check_what_was_saved(screen)


if __name__ == "__main__":
    main(sys.argv[1])
