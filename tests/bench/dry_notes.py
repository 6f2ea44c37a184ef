"""Plays single notes on the factory's Studio patches, with their effects off."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import soundfile

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "patches"))

from design import songs  # noqa: E402
from design.files import HEAD, Item  # noqa: E402

RATE_HZ = 48000


def studio_patches() -> dict[str, Item]:
    return {patch["name"]: patch for path in sorted((ROOT / "patches/studio").glob("*.json"))
            for patch in json.loads(path.read_text()).get("patches", [])}


def played(timbrel: Path, patch: Item, notes: Sequence[tuple[int, int]], seconds: float) -> list[Any]:
    """The stereo frames of each key and velocity, held for so long."""
    events, slot_seconds = [songs.tempo(0, 60)], seconds + 0.3
    for slot, (key, velocity) in enumerate(notes):
        events += songs.note(0, slot * slot_seconds, seconds, key, velocity)
        events.append(songs.control(0, slot * slot_seconds + seconds + 0.1, 120, 0))
    dry = {**patch, "effects": [{**effect, "enabled": False} for effect in patch["effects"]]}
    library: Item = {**HEAD, "patches": [dry], "factoryItems": {"partialSets": [patch["partialSet"]]}}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "notes.mid").write_bytes(songs.midi_file(events))
        (folder / "patch.json").write_text(json.dumps(library))
        subprocess.run([timbrel.resolve(), "render", "notes.mid", "--library", "patch.json", "-o",
                        "notes.wav"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        return list(soundfile.blocks(folder / "notes.wav", round(slot_seconds * RATE_HZ)))[:len(notes)]
