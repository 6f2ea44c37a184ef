"""Fragments of a patch that say how its notes move. patch() merges them."""

import math

SECTIONS = ("attack", "decay", "sustain", "release")


def exponential(target, ms, **key_scaling):
    return {"shape": "exponential", "target": target, "timeMs": round(ms, 1), **key_scaling}


def linear(target, ms, **key_scaling):
    return {"shape": "linear", "target": target, "timeMs": round(ms, 1), **key_scaling}


def envelope(name, *segments, **settings):
    """The last segment goes on through the remaining sections."""
    padded = segments + segments[-1:] * len(SECTIONS)
    return {"envelopes": {name: {**dict(zip(SECTIONS, padded)), **settings}}}


def lengths(*sections):
    return {"sections": {name: section if isinstance(section, dict) else {"lengthMs": round(section)}
                         for name, section in zip(SECTIONS, sections)}}


def struck(prompt_ms, ring_ms, release_ms=60, knee=0.5, strike_ms=60, rise_ms=1, treble=4):
    """Falls to `knee` within `prompt_ms`, then rings on. High keys die sooner, by `treble` % a semitone.

    The waveforms are the strike, its end, the knee, the ring, and silence.
    """
    speed = {"speedUpPercent": treble, "speedDownPercent": -treble / 4}
    decay_ms = prompt_ms / -math.log(knee)
    return [lengths(strike_ms, prompt_ms, 0, 7 * release_ms),
            envelope("amplitude", exponential(1, rise_ms), exponential(0, decay_ms, **speed),
                     exponential(0, ring_ms, **speed), exponential(0, min(release_ms, ring_ms))),
            envelope("morph", linear(0.25, 4 * strike_ms), linear(0.5, 4 * prompt_ms),
                     exponential(1, 2 * ring_ms, **speed), exponential(1, 3 * release_ms))]


def held(attack_ms, settle_ms=250, level=0.85, release_ms=50, bloom_ms=1200):
    """Sounds while the key is down. Low keys speak more slowly.

    The waveforms are the onset, the top of the attack, the settled tone, its bloom, and the release.
    """
    return [lengths({"lengthMs": attack_ms, "lengthDownPercent": 1}, settle_ms, 0, 7 * release_ms),
            envelope("amplitude", exponential(1, attack_ms / 3, speedDownPercent=-0.8),
                     exponential(level, settle_ms / 2), exponential(level, settle_ms / 2),
                     exponential(0, release_ms)),
            envelope("morph", linear(0.25, 4 * attack_ms), linear(0.5, 4 * settle_ms),
                     exponential(0.75, bloom_ms), exponential(1, release_ms))]


def swept(ms):
    """Runs once through all five waveforms, in place of the morph of held() or struck()."""
    return envelope("morph", linear(1, ms))


def cycling(hz, wave="triangle"):
    """Swings to and fro through the five waveforms for as long as the note lasts."""
    return [envelope("morph", exponential(1, 50), initial=1), _lfo("morph", hz, 1, 0, wave, None)]


def _lfo(name, hz, depth, delay_ms, wave, source):
    depth = round(depth, 5)
    return [{"lfos": {name: {"enabled": True, "rateHz": hz, "wave": wave, "depthSource": source}}},
            envelope(name + "Depth", exponential(depth, delay_ms or 50), initial=0 if delay_ms else depth)]


def vibrato(hz, cents, delay_ms=0, wave="sine", source=None):
    """On the module this takes the place of pitch bend."""
    depth = 2 ** (cents / 1200) - 1
    # An exponential ramp to so small a level would stall on the module.
    ramp = linear(round(depth, 5), (delay_ms or 100) / depth)
    return [_lfo("vibrato", hz, depth, delay_ms, wave, source), envelope("vibratoDepth", ramp)]


def wheel_vibrato(hz=5.5, cents=35):
    return vibrato(hz, cents, source="modWheel")


def pressure_vibrato(hz=5.5, cents=35):
    """Studio only, so it leaves the module its pitch bend."""
    return {"lfos": {"vibrato": {"rateHz": hz}},
            "modulation": [{"source": "vibratoLfo", "via": "pressure", "target": "voicePitch",
                            "depth": round(cents / 2400, 4)}]}


def tremolo(hz, depth, delay_ms=0, wave="sine", source=None):
    """The module drops velocity from the gain under tremolo. Studio is told to do the same; add TOUCH."""
    return [_lfo("tremolo", hz, depth, delay_ms, wave, source), {"velocityCurve": "fixed"}]


def wheel_tremolo(hz, depth=0.6):
    return tremolo(hz, depth, source="modWheel")


def breath(puff, steady=0, ms=50, cutoff=1):
    """Noise has no pre-emphasis, so a mix of 0.01 is already about 20 dB below the harmonics."""
    return [envelope("noiseMix", linear(steady, ms / max(abs(puff - steady), 0.001)), initial=puff),
            envelope("noiseCutoff", exponential(cutoff, 50), initial=cutoff)]


def knock(transient, mix, ms=60):
    """A noise of the mechanism, as loud as the key is struck. It must fade within the attack section."""
    return [{"sections": {"attack": {"transient": transient}}},
            envelope("transientMix", linear(0, ms / mix), initial=mix, gainSource="velocity")]


def chorus(cents):
    return {"oscillators": 2, "detune2Cents": cents}


def beating(hz):
    """A second oscillator that beats at the same rate on every key. The module's step is 0.636 Hz."""
    return {"oscillators": 2, "detuneMode": "hertz", "detune2Hz": hz}


def twang(cents, ms):
    """A string that is plucked hard starts sharp."""
    depth = 2 ** (cents / 1200) - 1
    return envelope("pitch", linear(0, ms / depth), initial=round(depth, 5))


# Velocity scales the amplitude envelope too, which adds 10 dB of dynamics in both engines.
TOUCH = {"envelopes": {"amplitude": {"gainSource": "velocity"}}}

# Studio plays one note at a time, and restarts the envelopes only after a gap.
SOLO = {"voiceMode": "legato"}
