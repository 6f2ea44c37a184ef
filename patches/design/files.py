"""Writes the files in studio/ and partials/, which engine/files/factory puts together."""

import json
import math
import re
from pathlib import Path
from typing import Any

from .zones import Zone, tidied

Item = dict[str, Any]
HEAD = {"format": "timbrel-library", "version": 2}
LARGEST_FILE_BYTES = 400_000


def _tight(value: Any) -> str:
    return re.sub(r"(?<=\d)\.0\b", "", json.dumps(value, separators=(",", ":")))


def _entry_text(key: str, value: Any) -> str:
    if key == "zones":
        return '"zones": [\n' + ",\n".join(map(_zone_text, value)) + "\n      ]"
    if key in ("macros", "effects", "modulation"):
        return f'"{key}": [\n' + ",\n".join(f"        {json.dumps(each)}" for each in value) + "\n      ]"
    if key == "envelopes":
        rows = (f'        "{name}": {json.dumps(each)}' for name, each in value.items())
        return '"envelopes": {\n' + ",\n".join(rows) + "\n      }"
    return f'"{key}": {json.dumps(value, ensure_ascii=False)}'


def _zone_text(zone: Zone) -> str:
    settings = {key: value for key, value in zone.items() if not isinstance(value, list)}
    lists = [f'"{key}": {_tight(zone[key])}' for key in ("ratios", "pitchCents") if key in zone]
    frames = '"frames": [\n' + ",\n".join(f"          {_tight(frame)}" for frame in zone["frames"]) + "]"
    return "        {" + ",\n         ".join([json.dumps(settings)[1:-1], *lists, frames]) + "}"


def write_items(path: Path, kind: str, items: list[Item]) -> None:
    texts = ["    {\n" + ",\n".join(f"      {_entry_text(*entry)}" for entry in item.items()) + "\n    }"
             for item in items]
    body = ",\n".join(texts)
    path.write_text(f'{{\n  {json.dumps(HEAD)[1:-1]},\n  "{kind}": [\n{body}\n  ]\n}}\n', encoding="utf-8")


def _stem(name: str) -> str:
    return name.lower().replace(" ", "-")


def write_set(folder: Path, head: Item, zones: list[Zone]) -> None:
    """Each file is a library with one PartialSet. A large set is spread over several."""
    zones = sorted(map(tidied, zones), key=lambda zone: (zone["key"], zone["velocity"]))
    stem = _stem(head["name"])
    for old in folder.glob(f"{stem}.*json"):
        old.unlink()
    parts: list[list[Zone]] = [[]]
    total = sum(len(_zone_text(zone)) for zone in zones)
    share, written = total / math.ceil(total / LARGEST_FILE_BYTES), 0
    for zone in zones:
        if written >= share * len(parts):
            parts.append([])
        parts[-1].append(zone)
        written += len(_zone_text(zone))
    for number, part in enumerate(parts, 1):
        name = f"{stem}.json" if len(parts) == 1 else f"{stem}.{number}.json"
        write_items(folder / name, "partialSets", [{**head, "zones": part}])


def read_set(folder: Path, name: str) -> Item:
    parts = [json.loads(path.read_text(encoding="utf-8"))["partialSets"][0]
             for path in sorted(folder.glob(f"{_stem(name)}.*json"))]
    if not parts:
        raise SystemExit(f'{folder} has no PartialSet "{name}". patches/fit.py makes the recorded ones.')
    return {**parts[0], "zones": [zone for part in parts for zone in part["zones"]]}
