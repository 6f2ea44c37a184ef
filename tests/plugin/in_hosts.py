"""Has Ardour render a project with no display, then uses the editor in jalv and in Ardour."""

import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import numpy
import soundfile

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
from x_session import Screen  # noqa: E402

URI = "urn:timbrel:synth"
BUILD = Path(sys.argv[1])
OUT = BUILD / "hosts"
SESSION = OUT / "session"

# A4 from 0.5 s to 1 s.
SONG = bytes.fromhex("4d546864 00000006 0000 0001 01e0 4d54726b 0000000f 8360 904564 8360 804540 8740 ff2f00")
NEW_SESSION = f"""
AudioEngine:set_backend("None (Dummy)", "", "")
local session = create_session("{SESSION}", "s", 48000)
local plugin = ARDOUR.LuaAPI.new_plugin_info("{URI}", ARDOUR.PluginType.LV2)
local track = session:new_midi_track(ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1),
  ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2), true, plugin, nil, nil, 1, "Keys",
  ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, true):front()
-- It has no effects, whose slow sways would depend on how long Ardour runs before the song.
local instance = track:the_instrument():to_insert():plugin(0)
instance:load_preset(instance:preset_by_label("Saw"))
ARDOUR.LuaAPI.usleep(2000000) -- Another thread connects the track to the master.
session:save_state("")
close_session()
"""
ADDITIONS = {
    "Sources": '<Source name="a.mid" type="midi" flags="" id="9001" origin=""/>',
    "Playlist": '<Region name="a" id="9010" type="midi" start="b0" length="b7680@b0" source-0="9001" '
    'master-source-0="9001"/>',
    "Locations": '<Location id="9003" name="session" start="a0" end="a564480000" flags="IsSessionRange" '
    'locked="0"/>',
}


def ardour_tool(name):
    return next(Path("/usr/bin").glob(f"ardour[0-9]*-{name}"))


def wait_for(what, find):
    deadline = time.monotonic() + 90
    while not (found := find()):
        assert time.monotonic() < deadline, f"no {what}"
        time.sleep(0.5)
    return found


@contextmanager
def running(screen, *command):
    with subprocess.Popen(command, env=screen.environment, stdout=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(5)
            except subprocess.TimeoutExpired:
                process.kill()  # Ardour does not always end when it is asked.


def render_in_ardour(screen):
    (OUT / "new.lua").write_text(NEW_SESSION)
    screen.run("env", "-u", "DISPLAY", ardour_tool("lua"), OUT / "new.lua")
    (next(SESSION.glob("interchange/*/midifiles")) / "a.mid").write_bytes(SONG)
    text = re.sub(r'id-counter="\d+"', 'id-counter="10000"', (SESSION / "s.ardour").read_text())
    for tag, child in ADDITIONS.items():
        text = re.sub(rf"<{tag}\b([^>]*)/>", rf"<{tag}\1></{tag}>", text, count=1)
        text = text.replace(f"</{tag}>", f"{child}</{tag}>", 1)
    (SESSION / "s.ardour").write_text(text)
    export = [ardour_tool("export"), "-b", "float", "-o", OUT / "a.wav", SESSION, "s"]
    # On a busy machine Ardour now and then waits for ever for its own disk thread.
    limited = ["env", "-u", "DISPLAY", "timeout", "-s", "KILL", "20", *export]
    assert any(subprocess.run(limited, env=screen.environment).returncode == 0 for _ in range(5))

    (OUT / "a.mid").write_bytes(SONG)
    screen.run(BUILD / "bin/timbrel", "render", OUT / "a.mid", "-o", OUT / "own.wav", "--format", "f32",
               "--engine", "studio", "--patch", "Saw")
    hosted, own = (soundfile.read(OUT / name)[0][:72000] for name in ("a.wav", "own.wav"))
    onset, own_onset = (int(numpy.argmax(abs(audio[:, 0]) > 1e-6)) for audio in (hosted, own))
    error = abs(hosted[onset:][:40000] - own[own_onset:][:40000]).max()
    print(f"Ardour: the note starts at frame {onset}, and differs from render's by at most {error:.1e}")
    assert abs(onset - 24000) <= 2 and error < 1e-5


def output_of(environment, *command):
    """Empty if it fails."""
    return subprocess.run(command, env=environment, capture_output=True, text=True).stdout.strip()


def editor_of(host):
    return output_of(None, "pgrep", "-P", str(host.pid), "-f", "plugin-window")


def use_editor(screen, host, name):
    """Turns a macro and holds two keys."""
    editor = wait_for("editor", lambda: editor_of(host))
    search = ["xdotool", "search", "--onlyvisible", "--pid", editor]
    window = wait_for("window", lambda: output_of(screen.environment, *search))
    point = ["mousemove", "--window", window.split()[0]]
    time.sleep(2)
    screen.run("xdotool", *point, 250, 562, "mousedown", 1)
    screen.run("xdotool", "sleep", 0.3, *point, 300, 562, "sleep", 0.3, "mouseup", 1)
    screen.run("xdotool", "keydown", "a", "keydown", "g", "sleep", 1.5)
    screen.run("import", "-window", "root", OUT / f"{name}.png")
    screen.run("xdotool", "keyup", "a", "keyup", "g")
    return editor


def use_jalv(screen):
    with running(screen, "jalv.gtk3", URI) as host:
        editor = use_editor(screen, host, "jalv")
        os.kill(int(editor), 9)
        wait_for("new editor", lambda: editor_of(host) not in ("", editor))
        use_editor(screen, host, "jalv-after-kill")


def use_ardour(screen):
    for folder in Path(screen.home.name).glob("ardour*"):
        (folder / f".a{folder.name[6:]}").touch()  # Skips the questions of a first start.
    with running(screen, "ardour", "-a", "-n", SESSION / "s.ardour") as host:
        def wait_for_title(title):
            wait_for(title, lambda: re.search(title, output_of(screen.environment, "wmctrl", "-l")))
            time.sleep(3)

        # The points are those of Ardour 7 on this screen: past a note on the device, and on to JACK.
        wait_for_title(".")
        screen.run("xdotool", "mousemove", 972, 560, "click", 1)
        wait_for_title("Audio/MIDI Setup")
        screen.run("xdotool", "mousemove", 800, 379, "click", 5, "sleep", 3)
        screen.run("xdotool", "mousemove", 1088, 680, "click", 1)
        wait_for_title("s - Ardour")
        screen.run("xdotool", "key", "alt+m", "sleep", 3)
        for name in ("ardour", "ardour-reopened"):
            screen.run("xdotool", "mousemove", 455, 338, "click", "--repeat", 2, "--delay", 80, 1)
            use_editor(screen, host, name)
            screen.run("wmctrl", "-c", "Keys: Timbrel")
            wait_for("end of the editor", lambda: not editor_of(host))
        assert "*s - Ardour" in screen.run("wmctrl", "-l"), "Ardour does not know of the edit"
        screen.run("xdotool", "key", "ctrl+s", "sleep", 3)
        macro = float(re.search(r'symbol="macro1" value="([^"]+)"', (SESSION / "s.ardour").read_text())[1])
        print(f"Ardour: the editor has moved its control for macro 1 to {macro:.2f}")
        assert macro > 0


def main():
    shutil.rmtree(OUT, ignore_errors=True)
    OUT.mkdir()
    with Screen(1600, 1000) as screen:
        screen.environment.update(
            HOME=screen.home.name, XDG_CACHE_HOME=screen.home.name, LV2_PATH=f"{BUILD / 'lv2'}:/usr/lib/lv2",
            JACK_DEFAULT_SERVER="timbrel-hosts", JACK_NO_START_SERVER="1", JACK_NO_AUDIO_RESERVATION="1")
        render_in_ardour(screen)
        jack = ("jackd", "-n", "timbrel-hosts", "-r", "-S", "-d", "dummy", "-r", "48000", "-p", "1024")
        with running(screen, "openbox"), running(screen, *jack):
            screen.run("jack_wait", "-w", "-t", 20)
            use_ardour(screen)
            use_jalv(screen)
    print(f"Look at the screenshots in {OUT}.")


main()
