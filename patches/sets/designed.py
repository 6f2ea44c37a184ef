"""Writes every PartialSet that needs no recording."""

from pathlib import Path

from design.files import read_set, write_set

from . import kits, modelled
from .waves import WAVES

MODELLED = {"Solo Clarinet": modelled.clarinet, "Solo Oboe": modelled.oboe, "Recorder": modelled.recorder,
            "Timpani": modelled.timpani, "Celesta": modelled.celesta}

# Sections that span the keyboard: the loud zones of recorded sets, each from its lowest to its highest key.
JOINED = {"Full Strings": [("Low Strings", 0, 55), ("Violin Section", 69, 127)],
          "Brass Section": [("Solo Trombone", 0, 55), ("Solo Trumpet", 56, 127)]}


def write_all(folder: Path) -> None:
    for name, make in {**MODELLED, **WAVES}.items():
        write_set(folder, {"name": name}, make())
    write_set(folder, {"name": "Machine Kit", "layout": "kit"}, kits.machine_kit())
    for name, ranges in JOINED.items():
        sets = [(read_set(folder, source), low, high) for source, low, high in ranges]
        credit = "; ".join(sorted({each["credit"] for each, _, _ in sets}))
        write_set(folder, {"name": name, "credit": credit},
                  [zone for each, low, high in sets for zone in each["zones"]
                   if low <= zone["key"] <= high and zone["velocity"] >= 100])
