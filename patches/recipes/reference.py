"""Plain patches for tuning, tests and benchmarks. They are the same on every key and layer."""

from design import *

HARMONICS = range(1, 33)


def plain(name, description, gain_db, waves):
    waveforms = [[round(level, 7) for level in wave] for wave in waves] * (75 // len(waves))
    return {"name": name, "description": description, "gainDb": gain_db, "waveSet": {"waveforms": waveforms}}


def resonance(centre):
    levels = [peak(n, centre, 19, 0.75) / n ** 0.8 for n in HARMONICS]
    return [0.8 * level / math.hypot(*levels) for level in levels]


FULL = {"initial": 1, **dict.fromkeys(SECTIONS, exponential(1, 50))}

PATCHES = [
    plain("Sine", "One steady harmonic, for tuning and tests.", -10, [[1]]),
    plain("Saw", "32 harmonics at 1/n, steady and unmodulated, for tests and as a start.", -15,
          [[1 / n for n in HARMONICS]]),
    {**plain("Sweep", "Hold a chord: a resonance keeps moving through all 32 harmonics.", -11.5,
             [resonance(centre) for centre in (11, 8, 6, 4, 3)]),
     "envelopes": {"morph": FULL, "morphDepth": FULL},
     "lfos": {"morph": {"enabled": True, "rateHz": 0.4}}},
]
