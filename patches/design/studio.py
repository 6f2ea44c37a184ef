"""Fragments of a patch that only Studio plays. A route's depth is a share of its target's knob."""

from typing import Any

from .articulation import envelope, exponential, lengths, linear
from .voicing import merged

Fragment = dict[str, Any]
Move = tuple[str, float]  # A target and a depth.

# The depth that moves a target by one unit.
OCTAVE = 0.1  # Of the filter's cutoff.
CENT = 1 / 2400
DB = 1 / 48
TILT_DB = 1 / 24
NOISE_DB = 1 / 72
FORMANT_SEMITONE = 1 / 48

MONO = {"voiceMode": "legato"}
EVEN_TOUCH = {"velocityCurve": "gentle"}
FULL_TOUCH = {"velocityCurve": "squareLaw"}


def sound(name: str, partial_set: str, tags: str, description: str, *fragments: Any) -> Fragment:
    """A Partials patch. make.py sets its gain."""
    patch = merged({"name": name, "description": description, "author": "Timbrel", "tags": tags.split(),
                    "source": "partials", "partialSet": partial_set}, *fragments)
    for number, each in enumerate(patch.get("macros", []), 1):
        patch = merged(patch, route(f"macro{number}", *each["moves"]))
    if "macros" in patch:
        patch["macros"] = [{"name": each["name"]} for each in patch["macros"]]
    return patch


def knobs(**settings: float) -> Fragment:
    return {"settings": settings}


def oscillator(**settings: float) -> Fragment:
    """The Partials source as an analogue wave: the same on every note, and no duller in its release."""
    return merged(knobs(variation=0, scatter=0, damping=0), knobs(**settings))


def wavetable(position: float, **settings: float) -> Fragment:
    return oscillator(speed=0, position=position, **settings)


def morph_to(partial_set: str, amount: float = 0) -> Fragment:
    return {"morphPartialSet": partial_set, **knobs(morph=amount)}


def route(source: str, *moves: Move, via: str | None = None) -> Fragment:
    return {"modulation": [{"source": source, **({"via": via} if via else {}), "target": target,
                            "depth": round(depth, 5)} for target, depth in moves]}


def macro(name: str, *moves: Move) -> Fragment:
    return {"macros": [{"name": name, "moves": moves}]}


def wheel(*moves: Move) -> Fragment:
    return route("modWheel", *moves)


def touch(*moves: Move) -> Fragment:
    return route("velocity", *moves)


def vibrato_by(source: str, cents: float = 35, hz: float = 5.5) -> list[Fragment]:
    return [{"lfos": {"vibrato": {"rateHz": hz}}},
            route("vibratoLfo", ("voicePitch", cents * CENT), via=source)]


def brighter_with_force(tilt_db: float, at_100_db: float = 0) -> list[Fragment]:
    return [knobs(tiltDb=round(at_100_db - tilt_db * 100 / 127, 3)), touch(("tiltDb", tilt_db * TILT_DB))]


def as_recorded(release_ms: float) -> list[Any]:
    """The zones have the attack and the decay. `release_ms` is a time constant."""
    return [lengths(10, 100, 0, 9 * release_ms),
            envelope("amplitude", *[exponential(1, 3)] * 3, exponential(0, release_ms), initial=1)]


def adsr(attack_ms: float, decay_ms: float, sustain: float, release_ms: float) -> list[Any]:
    """The decay and the release take their time to fall by 35 dB."""
    fall = exponential(sustain, decay_ms / 4)
    return [lengths(max(attack_ms, 1), decay_ms, 0, 2.2 * release_ms),
            envelope("amplitude", linear(1, attack_ms), fall, fall, exponential(0, release_ms / 4))]


def glide(hz_per_second: float) -> Fragment:
    return {"glide": True, "glideHzPerSecond": hz_per_second}


def unison(voices: int, cents: float, spread: float = 1, phases: str = "free") -> Fragment:
    return {"unison": {"voices": voices, "detuneCents": cents, "spread": spread, "phases": phases}}


def placed(**placement: float) -> Fragment:
    return {"voice": placement}


def filtered(kind: str, hz: float, resonance: float = 0, tracking: float = 0.5, **more: float) -> Fragment:
    return {"filter": dict(type=kind, cutoffHz=hz, resonance=resonance, keyTracking=tracking, **more)}


def contour(name: str, attack_ms: float, decay_ms: float, sustain: float, release_ms: float) -> Fragment:
    return {name: {"attackMs": attack_ms, "decayMs": decay_ms, "sustain": sustain, "releaseMs": release_ms}}


def sweep(octaves: float, attack_ms: float, decay_ms: float, sustain: float = 0,
          release_ms: float = 300) -> list[Fragment]:
    """The filter's envelope."""
    return [{"filter": {"envelopeAmountOctaves": octaves}},
            contour("filterEnvelope", attack_ms, decay_ms, sustain, release_ms)]


def gesture(attack_ms: float, decay_ms: float, sustain: float, *moves: Move,
            via: str | None = None) -> list[Fragment]:
    """The modulation envelope, and what it moves."""
    return [contour("modEnvelope", attack_ms, decay_ms, sustain, 600), route("modEnvelope", *moves, via=via)]


def lfo(number: int, rate: float | str, wave: str, *moves: Move, via: str | None = None,
        **settings: Any) -> list[Fragment]:
    """`rate` is in Hz, or a note value."""
    timing: Fragment = {"sync" if isinstance(rate, str) else "rateHz": rate}
    return [{f"lfo{number}": {"wave": wave, **timing, **settings}}, route(f"lfo{number}", *moves, via=via)]


def effect(kind: str, **settings: Any) -> Fragment:
    return {"effects": [{"type": kind, **settings}]}


def drive(shape: str, amount_db: float, tone_hz: float = 20000) -> Fragment:
    return effect("drive", shape=shape, amountDb=amount_db, toneHz=tone_hz)


def tone(hz: float, decibels: float, q: float = 0.9, **shelves: float) -> Fragment:
    return effect("equaliser", midFrequencyHz=hz, midGainDb=decibels, midQ=q, **shelves)


def without_rumble(below_hz: float = 70) -> Fragment:
    """After a drive, which turns the beating of partials into difference tones far below the note."""
    return effect("equaliser", lowFrequencyHz=below_hz, lowGainDb=-18)


def chorused(mix: float = 0.35, rate_hz: float = 0.6, depth: float = 0.45) -> Fragment:
    return effect("chorus", mix=mix, rateHz=rate_hz, depth=depth)


def ensemble(mix: float = 0.55) -> Fragment:
    return effect("chorus", mode="ensemble", mix=mix, rateHz=0.65, depth=0.5)


def phased(mix: float = 0.4, rate_hz: float = 0.25) -> Fragment:
    return effect("phaser", mix=mix, rateHz=rate_hz, width=0.6)


def echo(mix: float = 0.18, note: str = "1/8d", feedback: float = 0.35) -> Fragment:
    return effect("delay", mix=mix, sync=note, feedback=feedback, damping=0.4, lowCutHz=250, pingPong=True)


def room(mix: float = 0.15) -> Fragment:
    return effect("reverb", mix=mix, size=0.35, decaySeconds=0.9, damping=0.5, preDelayMs=8, lowCutHz=160)


def hall(mix: float = 0.2, seconds: float = 2.1) -> Fragment:
    return effect("reverb", mix=mix, size=0.7, decaySeconds=seconds, damping=0.45, preDelayMs=22,
                  lowCutHz=130)


def space(mix: float = 0.3) -> Fragment:
    return effect("reverb", mix=mix, size=0.9, decaySeconds=4.5, damping=0.35, preDelayMs=35, lowCutHz=180)


SPACE = macro("Space", ("reverbMix", 0.35), ("reverbDecay", 0.12))
ECHO = macro("Echo", ("delayMix", 0.25), ("delayFeedback", 0.25))
CUTOFF = macro("Cutoff", ("filterCutoff", 3 * OCTAVE))
RESONANCE = macro("Resonance", ("filterResonance", 0.55))
DETUNE = macro("Detune", ("unisonDetune", 0.3))
BRIGHT = macro("Bright", ("tiltDb", 4 * TILT_DB))
MELLOW = macro("Mellow", ("tiltDb", -5 * TILT_DB))
HOLLOW = macro("Hollow", ("oddEven", -0.5))
METAL = macro("Metal", ("stretch", 0.3))
