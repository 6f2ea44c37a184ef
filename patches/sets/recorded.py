"""The instruments that fit.py makes from recordings, and how their zones are voiced."""

import itertools
import json
import math
import statistics
from pathlib import Path
from typing import Any, NamedTuple

from design.zones import SILENT, Zone, levelled, powers, shaped, tilted

HOLDS_FILE = Path(__file__).with_name("formant_holds.json")

VERSILIAN = "Sam Gossner and Simon Dalzell (Versilian Studios), VSCO 2 Community Edition, CC0"
VCSL = "Versilian Studios, Versilian Community Sample Library, CC0"
MEATBASS = "Ludwik Zamenhof, played by D. Smolken, Karoryfer Meatbass, CC0"

# The velocity at which each recorded dynamic sounds alone.
VELOCITIES = {"pp": 36, "p": 40, "mf": 72, "f": 100, "ff": 104, "-": 100}


class Recorded(NamedTuple):
    folder: str
    credit: str
    tilt_db: float  # How much brighter, per octave of the spectrum, velocity 127 is than velocity 0.
    partials: int = 192
    frames: int = 36
    treble_db: float = -1  # The level's slope, per octave of the keyboard above C5.
    stretch_cents: float = 0  # How sharp C8 is tuned. A0 is as flat.
    soft_tilt_db: float = 0  # Darkens a soft dynamic that was recorded as bright as the loud one.
    swell_db: float = 2  # How far a held note may stray from its usual level.
    room_db: float = 10  # By how much, each second, the noise under a struck note is faded.


RECORDED = {
    "Concert Grand": Recorded("grand-piano", "Akai, prepared by kinwie, Splendid Grand Piano, public domain",
                              2.5, 320, 32, -1.5, 7),
    "Parlour Upright": Recorded("upright-piano", "Gonzalo and Roberto, FreePats Upright Piano KW, CC0",
                                2.5, 256, 32, -1.5, 7),
    "Stage Tines": Recorded("electric-piano", "Jeff Learman, Discord SFZ GM Bank, CC0", 7, treble_db=-2),
    "Quill Harpsichord": Recorded("harpsichord", "pjcohen, Freesound pack 21464, CC0", 1.5, 288, 24),
    "Drawbar Organ": Recorded("drawbar-organ", "FreePats Drawbar Organ Emulation, CC0", 2, frames=64),
    "Button Accordion": Recorded("accordion", "Jeff Stauffer, FreePats Button Accordion HN, CC0", 3,
                                 frames=64),
    "Harmonica": Recorded("harmonica", VCSL, 5),
    "Classical Guitar": Recorded("nylon-guitar", "Roberto, FreePats Spanish Classical Guitar, CC0", 6),
    "Folk Guitar": Recorded("steel-guitar", "Jeff Learman, Discord SFZ GM Bank, CC0", 5),
    "Electric Guitar": Recorded("electric-guitar", "Brian Wood, Karoryfer Black and Green Guitars, CC0", 2.5,
                                soft_tilt_db=-1.4, room_db=4),
    "Celtic Harp": Recorded("harp", "tarane468, Freesound pack 29407, CC0", 6),
    "Electric Bass": Recorded("electric-bass", "Karoryfer Samples, Discord SFZ GM Bank, CC0", 3,
                              soft_tilt_db=-2),
    "Plucked Double Bass": Recorded("double-bass-pizzicato", MEATBASS, 3),
    "Bowed Double Bass": Recorded("double-bass", MEATBASS, 2, 160, 36),
    "Solo Cello": Recorded("cello", "Karoryfer Samples and bigcat, played by Kamila Borowiak, CC0", 2, 128,
                           40),
    "Solo Violin": Recorded("violin", VERSILIAN, 4, 128, 48, swell_db=4.5),
    "Violin Section": Recorded("violin-section", VERSILIAN, 2, 128, 48, soft_tilt_db=-0.6,
                               swell_db=3.5),
    "Low Strings": Recorded("low-string-section", VERSILIAN, 4, 128, 48),
    "Pizzicato Section": Recorded("pizzicato-strings", "Versilian Studios, Discord SFZ GM Bank, CC0", 5),
    "Concert Flute": Recorded("flute", VERSILIAN, 6, frames=48),
    "Solo Bassoon": Recorded("bassoon", VERSILIAN, 3),
    "Alto Saxophone": Recorded("alto-sax", "Karoryfer Samples, Karoryfer Weresax, CC0", 2),
    "Tenor Saxophone": Recorded("tenor-sax", VCSL, 6),
    "Solo Trumpet": Recorded("trumpet", VERSILIAN, 9),
    "Solo Horn": Recorded("french-horn", VERSILIAN, 3),
    "Solo Trombone": Recorded("trombone", VERSILIAN, 3),
    "Tuba": Recorded("tuba", "D. Smolken, played by Jakub Lewicki, Karoryfer War Tuba, CC0", 7, frames=48),
    "Baritone": Recorded("voice", "Karoryfer Samples, Hadzi-Fia, CC0", 5, frames=48),
    "Concert Marimba": Recorded("marimba", VCSL, 3),
    "Concert Xylophone": Recorded("xylophone", VCSL, 3),
    "Jazz Vibes": Recorded("vibraphone", "atonia, Freesound pack 7293, CC0", 8),
    "Glockenspiel": Recorded("glockenspiel", "cabled_mess, Freesound pack 19827, CC0", 8),
    "Orchestral Chimes": Recorded("tubular-bells", "Versilian Studios, edited by FreePats, CC0", 6),
    "Kalimba": Recorded("kalimba", VCSL, 7),
    "Steel Drum": Recorded("steel-drum", "J. Learman, jSteelDrum, The Unlicense", 7),
    "Erhu": Recorded("erhu", "sfzinstruments, aliexpress-erhu, CC0", 4, frames=48, swell_db=3.5),
}


def formant_holds() -> dict[str, float]:
    """As the analyser found them. fit.py writes the file."""
    return dict(json.loads(HOLDS_FILE.read_text(encoding="utf-8")))


def velocity_tilt_db(name: str, velocity: float) -> float:
    """What the patch's route from velocity makes of the Tilt knob."""
    return RECORDED[name].tilt_db * (velocity - 100) / 127


def _in_tune(zone: Zone, limit_cents: float = 8) -> Zone:
    """A held note's vibrato goes around the key's pitch, and it drifts only a little from there."""
    if not zone.get("held") or not (curve := zone.get("pitchCents")):
        return zone
    step_ms = zone.get("pitchStepMs", 10)
    first, last = (round(zone.get(end, 0) / step_ms) for end in ("holdStartMs", "holdEndMs"))
    centre, reach = statistics.fmean(curve[first:last + 1] or curve[-1:]), round(190 / step_ms)
    drifts = [statistics.median(curve[max(i - reach, 0):i + reach + 1]) for i in range(len(curve))]
    return {**zone, "pitchCents": [cents - drift + min(max(drift - centre, -limit_cents), limit_cents)
                                   for cents, drift in zip(curve, drifts)]}


def _drops_by_partial(zone: Zone) -> list[tuple[float, ...]]:
    rows = [frame.get("partials", []) for frame in zone["frames"]]
    return list(itertools.zip_longest(*rows, fillvalue=SILENT))


def _on_key(zone: Zone, limit_cents: float = 5) -> Zone:
    """A struck note's fundamental is often its loudest partial, and a body or a poor tuning pulls it away."""
    cents = [1200 * math.log2(ratio) for ratio in zone["ratios"]]
    near = [(each, sum(10 ** (-drop / 10) for drop in drops))
            for each, drops in zip(cents, _drops_by_partial(zone)) if abs(each) < 50]
    off_cents = sum(each * power for each, power in near) / sum(power for _, power in near) if near else 0
    if zone.get("held") or not limit_cents < abs(off_cents) < 30:
        return zone
    # Its neighbours move with it, less and less over a semitone, so that they keep their order.
    moved = [each - off_cents * max(1 - abs(each - off_cents) / 100, 0) for each in cents]
    return {**zone, "ratios": [2 ** (each / 1200) for each in moved]}


def _steadied(zone: Zone, limit_db: float) -> Zone:
    """A player's swell or stumble would come round again and again, and a slow start would drag a tune."""
    if not zone.get("held"):
        return zone
    course = powers(zone, zone["frames"][-1]["ms"] / 1000 + 0.01)
    first, last = (round(zone.get(end, 0) / 10) for end in ("holdStartMs", "holdEndMs"))
    usual = statistics.median(course[first:last + 1] or course[-1:])
    arrival = min(next(step for step, power in enumerate(course) if power >= usual / 2), 12)

    def correction_db(_: float, seconds: float) -> float:
        step = min(max(int(100 * seconds), arrival), max(last, arrival), len(course) - 1)
        off_db = 10 * math.log10(course[step] / usual + 0.01)
        lowest_db = -limit_db - 4 * max(1 - step / 60, 0)
        return min(max(off_db, lowest_db), limit_db) - off_db
    return shaped(zone, correction_db)


def _without_room(zone: Zone, db_per_second: float, from_ms: float = 500) -> Zone:
    """A recording's hiss, rumble and hum outlast a struck note, and would pile up under the pedal."""
    if zone.get("held"):
        return zone
    peaks = [min(drops) for drops in _drops_by_partial(zone)]
    # A bell's hum is a loud partial below the note, and stays.
    is_stray = [ratio < 0.9 and peak > min(peaks) + 25 for ratio, peak in zip(zone["ratios"], peaks)]

    def faded(frame: dict[str, Any]) -> dict[str, Any]:
        fade_db = db_per_second * max(frame["ms"] - from_ms, 0) / 1000
        return {**frame, "noise": [min(drop + fade_db, SILENT) for drop in frame.get("noise", [])],
                "partials": [min(drop + fade_db * stray, SILENT)
                             for drop, stray in zip(frame.get("partials", []), is_stray)]}
    return {**zone, "frames": [faded(frame) for frame in zone["frames"]]}


def voiced(name: str, zone: Zone) -> Zone:
    """Every zone is equally loud, so that the patch alone sets the dynamics.

    The zone takes the opposite of the tilt that its own velocity will give it. It then sounds as it was
    recorded, and softer and harder playing go on beyond the recorded dynamics.
    """
    recorded = RECORDED[name]
    place = (zone["key"] - 64.5) / 43.5
    stretch = {"tuneCents": recorded.stretch_cents * place ** 3} if recorded.stretch_cents else {}
    soft_tilt_db = recorded.soft_tilt_db if zone["velocity"] <= VELOCITIES["p"] else 0
    zone = _on_key(_in_tune(_without_room(zone, recorded.room_db)))
    zone = tilted(_steadied(zone, recorded.swell_db),
                  soft_tilt_db - velocity_tilt_db(name, zone["velocity"]))
    return {**levelled(zone, recorded.treble_db * max(zone["key"] - 72, 0) / 12), **stretch}
