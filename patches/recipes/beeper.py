"""Patches of the Beeper source: chords on one bit, frame-rate arpeggios, and the noise of the machine."""

from design import *

GATE = held(3, 50, 1, 12)


def beeper(name, description, gain_db, settings, *fragments):
    return source_patch("beeper", name, "Chip", description, gain_db, settings, *fragments)


def duties(*percents):
    return {f"duty{tone}Percent": percent for tone, percent in enumerate(percents, 1)}


PATCHES = [
    beeper("Rubber Keys",
           "Three-note chords on one piezo; keys below C2 are noise. The mod wheel widens the pulses until they clash.",
           -7.5, {**duties(8, 8, 8), "tickStates": 80, "noiseSplitKey": 36}, GATE,
           routes(*(("modWheel", key, 0.35) for key in duties(0, 0, 0)))),
    beeper("Frame Arpeggio",
           "Each key chirps through a major chord, a frame for each note. The mod wheel at the top makes it minor.",
           -9.5, {"voicing": "perNote", "mix": "interleave", "speaker": "tv", "tone2": True, "tone3": True,
            "offset2Semitones": 4, "offset3Semitones": 7, **duties(25, 25, 25)},
           struck(250, 900, 60, knee=0.6), routes(("modWheel", "offset2Semitones", -1 / 48))),
    beeper("XOR Phaser",
           "A gliding lead of two pulses that phase in an XOR gate. The mod wheel pulls them apart.",
           -13.5, {"voicing": "perNote", "mix": "xor", "speaker": "tv", "tickStates": 120, "tone2": True,
            "offset2Semitones": 12.09, "glideSeconds": 0.12, **duties(50, 30)},
           GATE, SOLO, pressure_vibrato(6, 50), routes(("modWheel", "offset2Semitones", 0.012))),
    beeper("Busy Machine",
           "Every note restarts 50 times a second, so the keys move a formant over one buzz. The mod wheel starves it.",
           -9.5, {"phaseReset": True, "jitter": 0.1, "mix": "xor", **duties(70, 70, 70)},
           GATE, envelope("morph", exponential(0, 500), initial=1),
           routes(("morphEnvelope", "budgetPercent", -0.95), ("modWheel", "budgetPercent", -0.9), ("modWheel", "jitter", 0.9))),
    beeper("One-Bit Drums",
           "Low keys are kicks and high keys snares and zaps. The mod wheel coarsens the noise.",
           -1.5, {"voicing": "perNote", "mix": "quad", "speaker": "off", "noise": True, "offset1Semitones": -12,
            "noiseOffsetSemitones": 50, "video": "ntsc"},
           struck(90, 110, 60, treble=1), envelope("morph", exponential(0, 35), initial=1),
           routes(("morphEnvelope", "offset1Semitones", 0.5), ("key", "noiseOffsetSemitones", 0.4),
                  ("modWheel", "noiseOffsetSemitones", -0.3))),
    beeper("Three Spectrums",
           "Three machines on a low octave, the note and its twelfth, their pulse widths drifting. The mod wheel roughens their clocks.",
           -4.5, {"voicing": "perNote", "mix": "quad", "speaker": "tv", "tickStates": 100, "tone2": True, "tone3": True,
            "offset2Semitones": 19.06, "offset3Semitones": -12, **duties(45, 40, 50)},
           held(260, 700, 0.7, 160), {"lfos": {"morph": {"rateHz": 0.6}, "tremolo": {"rateHz": 0.37}}},
           routes(("morphLfo", "duty1Percent", 0.27), ("tremoloLfo", "duty2Percent", 0.22), ("modWheel", "jitter", 1))),
]
