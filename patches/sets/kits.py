"""Two drum kits on General MIDI's keys. The keys around those have deep drums below and blocks above."""

from design.voicing import key_hz
from design.zones import Zone, hastened, levelled, moved

from .hits import Hit, bell, block, burst, cry, hit, metal, rattle, skin, timbale

RECORDED_KIT = {
    "name": "Studio Kit", "layout": "kit",
    "credit": "menegass and Neotone (Freesound); Versilian Studios and Karoryfer Samples; Xavimart, Gonzalo "
              "and Roberto (FreePats); Michael Fischer; all CC0"}

# In dB over 400 ms, against the bass drum.
LEVELS = {
    27: -4, 28: -1, 29: -4, 30: -4, 31: -8, 32: -11, 33: -12, 34: -3, 35: 0, 36: 0, 37: -7, 38: 0, 39: -2,
    40: -1, 41: 2, 42: -12, 43: 2, 44: -12, 45: 1, 46: -9, 47: 1, 48: 1, 49: 0, 50: 0, 51: -8, 52: -3, 53: -6,
    54: -4, 55: -4, 56: -4, 57: 0, 58: -2, 59: -8, 60: -3, 61: -2, 62: -6, 63: -1, 64: 0, 65: 0, 66: 0,
    67: -6, 68: -6, 69: -6, 70: -7, 71: -2, 72: 2, 73: -5, 74: -3, 75: -4, 76: -4, 77: -3, 78: 0, 79: 2,
    80: -7, 81: -3, 82: -6, 83: -1, 84: -8, 85: -9, 86: 1, 87: 3}
CHOKE_GROUPS = [(42, 44, 46), (71, 72), (73, 74), (78, 79), (80, 81), (86, 87)]
# As the drummer's audience hears them.
PANS = {41: -0.4, 43: -0.3, 45: -0.15, 47: 0.05, 48: 0.2, 50: 0.35, 42: 0.3, 44: 0.3, 46: 0.3, 49: 0.35,
        51: -0.35, 52: -0.45, 53: -0.35, 54: 0.2, 55: -0.2, 56: 0.25, 57: -0.35, 59: -0.4, 60: 0.2, 61: 0.3,
        62: -0.3, 63: -0.3, 64: -0.2, 65: 0.3, 66: 0.2, 67: -0.4, 68: -0.4, 69: -0.45, 70: -0.4, 73: 0.4,
        74: 0.4, 75: 0.3, 76: 0.4, 77: 0.4, 80: -0.45, 81: -0.45, 82: 0.4}

# Drums without a recording of their own: the recorded key, semitones, and how much faster it dies.
RETUNED = {35: (36, -2, 0.9), 40: (38, 2, 1.2), 41: (43, -3, 0.9), 45: (47, -3, 0.9), 48: (50, -2, 0.9),
           52: (55, -6, 0.7), 57: (49, 2, 1.1), 59: (51, 1.5, 1), 61: (60, -5, 0.8), 62: (63, 2, 3),
           64: (63, -5, 0.8), 69: (82, 2, 1.2), 83: (54, -4, 0.6)}

DESIGNED: dict[int, Hit] = {
    **{key: skin(key_hz(key + 10), 0.3, -26) for key in range(21, 27)},
    27: hit([(150, 0, 0.03)], drop_cents=4000, drop_seconds=0.008),
    28: hit([], burst(0, 1500, 7000, 0.025), 0.2),
    29: cry(160, 0.12, (-500, 300, 700), -5, -12), 30: cry(160, 0.12, (700, 200, -700), -5, -12),
    31: block(2600, 0.012), 32: block(600, 0.006), 33: block(1000, 0.01), 34: bell(2100, 0.15),
    53: metal(720, 9000, 0.4, 18, burst(-12, 4000, 12000, 0.25)), 58: rattle((2400, 3900), 28, 0.028, 40),
    65: timbale(270), 66: timbale(205), 67: bell(1180), 68: bell(880),
    71: cry(2900, 0.1, (-60, 30, -30, 30, -30), -26, -18), 72: cry(2600, 0.4, (-50, 40) * 9, -26, -18),
    73: rattle((2200, 3300), 5, 0.012), 74: rattle((1900, 3000), 20, 0.018), 76: block(880), 77: block(620),
    78: cry(600, 0.12, (-250, 100, 200), -11, -32), 79: cry(290, 0.25, (350, 0, -150), -9, -32),
    80: metal(4100, 14000, 0.035, 7), 81: metal(4100, 14000, 0.5, 7), 84: metal(5000, 14000, 0.45, 24),
    85: rattle((1900, 2900), 2, 0.014), 86: skin(88, 0.07), 87: skin(88, 0.3),
    **{key: block(key_hz(key - 12), 0.05) for key in range(88, 109)}}

MACHINE: dict[int, Hit] = {
    35: hit([(46, 0, 0.3), (92, -26, 0.08)], burst(-28, 400, 3000, 0.004), drop_cents=900, drop_seconds=0.02),
    36: hit([(54, 0, 0.11), (108, -18, 0.04)], burst(-16, 800, 5000, 0.004), drop_cents=2300,
            drop_seconds=0.016),
    37: hit([(460, -3, 0.01), (1680, 0, 0.008)], burst(-16, 2000, 8000, 0.004)),
    38: hit([(180, 0, 0.04), (330, -7, 0.03)], burst(-13, 1500, 9000, 0.055), 0.4, 150),
    39: rattle((1100, 1500), 4, 0.011),
    40: hit([(210, 0, 0.03), (395, -5, 0.03)], burst(-9, 900, 11000, 0.07), 0.5, 500, 0.015),
    **{key: hit([(hz, 0, 0.15)], burst(-34, 200, 1500, 0.04), drop_cents=500, drop_seconds=0.09)
       for key, hz in ((41, 72), (43, 88), (45, 108), (47, 132), (48, 160), (50, 196))},
    **{key: metal(6200, 13000, seconds, 14, burst(0, 7500, 15000, seconds))
       for key, seconds in ((42, 0.016), (44, 0.028), (46, 0.14))},
    **{key: metal(hz, 12000, seconds, 30, burst(4, 1.5 * hz, 13000, seconds))
       for key, hz, seconds in ((49, 2800, 0.45), (51, 3900, 0.3), (52, 1500, 0.3), (55, 3500, 0.15),
                                (57, 2400, 0.55), (59, 4300, 0.35))},
    54: metal(5200, 12000, 0.05, 10, burst(0, 6000, 13000, 0.05)),
    56: hit([(540, -3, 0.07), (800, 0, 0.07), (1620, -14, 0.04), (2400, -13, 0.03)]),
    **{key: hit([(hz, 0, seconds)], drop_cents=120)
       for key, hz, seconds in ((60, 523, 0.07), (61, 392, 0.08), (62, 370, 0.03), (63, 280, 0.08),
                                (64, 190, 0.1), (75, 2500, 0.014))},
    **{key: hit([], burst(0, hz, 14000, 0.02, 0.018), 0.2)
       for key, hz in ((69, 6500), (70, 5000), (82, 8000))},
    83: metal(4000, 11000, 0.12, 16)}


def _placed(zones: dict[int, Zone]) -> list[Zone]:
    groups = {key: number for number, keys in enumerate(CHOKE_GROUPS, 1) for key in keys}
    return [{**levelled(zone, LEVELS.get(key, -2), 0.4), "pan": PANS.get(key, 0),
             "chokeGroup": groups.get(key, 0)} for key, zone in zones.items()]


def studio_kit(recorded: list[Zone]) -> list[Zone]:
    zones = {zone["key"]: zone for zone in recorded}
    for key, (source, semitones, haste) in RETUNED.items():
        zones[key] = {**moved(hastened(zones[source], haste), key), "tuneCents": 100 * semitones}
    return _placed({**{key: make(key) for key, make in DESIGNED.items()}, **zones})


def machine_kit() -> list[Zone]:
    return _placed({key: make(key) for key, make in {**DESIGNED, **MACHINE}.items()})
