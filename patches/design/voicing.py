"""Turns a recipe into 75 waveforms that are even across the keyboard and as loud as the other patches."""

import math
from typing import NamedTuple

from .motion import STEP_SECONDS, course, dip, seconds_of_waves

SECTOR_KEYS = (21, 37, 53, 69, 85)
HARMONICS = range(1, 33)

# The loudest 400 ms of middle C at velocity 100, as the level of a sine that is as loud, before limiter_cut().
# The recipes' noise and transient mixes are balanced against it.
LOUDNESS = 0.42
VELOCITY_100_GAIN = 10 ** (-27 / 254)

# The module's wavetable wraps where its pre-emphasised harmonics can add up to more than 1.
HEADROOM = 0.95


class Point(NamedTuple):
    """One harmonic of one waveform: what a recipe's tone function is asked about."""

    n: int
    hz: float
    key: int
    force: float  # 0, 0.5 or 1: the layer
    wave: int
    seconds: float  # into the note, when this waveform sounds

    def by_force(self, soft, hard):
        return soft * (hard / soft) ** self.force

    def by_key(self, at_middle_c, per_octave):
        return at_middle_c * per_octave ** ((self.key - 60) / 12)

    def by_wave(self, *values):
        return values[self.wave]


def key_hz(key):
    return 440 * 2 ** ((key - 69) / 12)


def _merge(into, fragment):
    if isinstance(fragment, list):
        for each in fragment:
            _merge(into, each)
        return into
    for key, value in fragment.items():
        if isinstance(value, dict):
            _merge(into.setdefault(key, {}), value)
        else:
            into[key] = into.get(key, []) + value if isinstance(value, list) else value
    return into


def merged(*fragments):
    """Joins fragments of a patch, or lists of them. Later values win."""
    return _merge({}, list(fragments))


def _blend(spectra, position):
    lower = max(0, min(int(position), len(spectra) - 2))
    weight = min(position - lower, 1)
    return [a + (b - a) * weight for a, b in zip(spectra[lower], spectra[lower + 1])]


class _Voicing:
    def __init__(self, settings, tone, body, layers):
        self.settings = settings
        self.bands = [body(16 * 2 ** (band / 3)) for band in range(32)]
        self.bands = [gain / max(self.bands) for gain in self.bands]
        self.usual_layer = 2 if layers == "velocity" else 0
        self.sectors = [self._sector(tone, key, layers) for key in SECTOR_KEYS]
        self.scales = [1 / self._strength(sector, key) for sector, key in zip(self.sectors, SECTOR_KEYS)]

    def _sector(self, tone, key, layers):
        def spectrum(force, wave, seconds):
            return [tone(Point(n, n * key_hz(key), key, force, wave, seconds)) for n in HARMONICS]
        times = list(enumerate(seconds_of_waves(self.settings, key)))
        return [[spectrum(force if layers else 1, *time) for time in times] for force in (0, 0.5, 1)]

    def _body(self, key):
        """The body filter's gain for each harmonic; 0 for those that the module leaves out."""
        def gain(hz):
            band = 3 * math.log2(hz / 16)
            return _blend([[each] for each in self.bands], band)[0] if hz <= 15000 else 0
        return [gain(n * key_hz(key)) for n in HARMONICS]

    def _strength(self, sector, key):
        bodies = [self._body(near) for near in range(key - 2, key + 7, 2)]
        return max(sum(math.hypot(*map(math.prod, zip(spectrum, body))) for body in bodies)
                   for spectrum in sector[self.usual_layer])

    def _spectrum(self, key, layer, wave):
        scaled = [[level * scale for level in sector[layer][wave]]
                  for sector, scale in zip(self.sectors, self.scales)]
        return _blend(scaled, (key - 21) / 16)

    def loudness(self):
        settings, body, powers = self.settings, self._body(60), []
        waves = [self._spectrum(60, self.usual_layer, wave) for wave in range(5)]
        beat_hz = settings.get("detune2Hz", 0) + key_hz(60) * (2 ** (settings.get("detune2Cents", 0) / 1200) - 1)
        courses = zip(course(settings, "amplitude", 60, 3), course(settings, "morph", 60, 3))
        for step, (amplitude, morph) in enumerate(courses):
            seconds = step * STEP_SECONDS
            spectrum = _blend(waves, 4 * morph * dip(settings, "morph", seconds))
            power = sum((level * gain * math.cos(math.pi * n * beat_hz * seconds)) ** 2
                        for n, level, gain in zip(HARMONICS, spectrum, body))
            powers.append(power * (amplitude * dip(settings, "tremolo", seconds)) ** 2)
        steps = round(0.4 / STEP_SECONDS)
        touches = ("gainSource" in settings["envelopes"]["amplitude"]) - ("velocityCurve" in settings)
        loudest = max(sum(powers[i:i + steps]) for i in range(len(powers)))
        return math.sqrt(loudest / steps) * VELOCITY_100_GAIN ** touches

    def _peak(self, index):
        return self.scales[index] * max(max(wave) for layer in self.sectors[index] for wave in layer)

    def _table_sum(self, key):
        gains = [gain * min((339 + n * key_hz(key)) / 6723, 1) for n, gain in zip(HARMONICS, self._body(key))]
        return max(sum(map(math.prod, zip(self._spectrum(key, layer, wave), gains)))
                   for layer in range(3) for wave in range(5))

    def limiter_cut(self, loudness):
        """The module's limiter hears the pre-emphasised signal, and clicks when chords drive it hard (quirk K19).

        So the brighter a patch, the lower it is set, as far as an even library allows.
        """
        drive_db = 20 * math.log10(max(map(self._table_sum, (55, 60, 67))) * loudness / self.loudness())
        return 10 ** (-min(max(8 + 0.55 * drive_db, 2), 6.1) / 20)

    def level(self, loudness):
        """Reaches this loudness as far as the module's levels and wavetable allow."""
        gain = loudness / self.loudness()
        self.scales = [scale * gain / max(1, gain * self._peak(i)) for i, scale in enumerate(self.scales)]
        for key in range(108, 20, -1):
            while self._table_sum(key) > HEADROOM:
                self.scales[min(round((key - 21) / 16), 4)] *= 0.96

    def items(self):
        peak = max(map(self._peak, range(len(self.sectors))))
        waveforms = [[round(level * scale / peak, 4) for level in wave]
                     for sector, scale in zip(self.sectors, self.scales) for layer in sector for wave in layer]
        items = {"gainDb": math.floor(200 * math.log10(peak) + 1e-6) / 10, "waveSet": {"waveforms": waveforms}}
        if min(self.bands) < 1:
            top = min(12, -10 * math.log10(min(self.bands)))
            items["bodyFilter"] = {"gainsDb": [round(top + 20 * math.log10(gain), 1) for gain in self.bands]}
        return items


def scale_textures(settings, gain):
    """A patch's gain acts on the harmonics alone. These mixes are linear ramps, timed over the full scale."""
    for name in ("noiseMix", "transientMix"):
        for key, value in (envelope := settings["envelopes"].get(name, {})).items():
            if key == "initial":
                envelope[key] = round(value * gain, 5)
            elif isinstance(value, dict):
                value.update(target=round(value["target"] * gain, 5), timeMs=round(value["timeMs"] / gain, 1))


def patch(name, description, tone, *fragments, body=lambda hz: 1, layers="velocity", trim_db=0):
    """`tone` gives the level of a Point, `body` the gain at a frequency, and `layers` what sets the force."""
    settings = merged({"name": name, "description": description}, *fragments)
    # The module's slow ramps stall a few per cent above 0. A note that dies morphs into silence, or it would drone.
    silent_wave = None if settings["envelopes"]["amplitude"]["sustain"]["target"] else 4
    voicing = _Voicing(settings, lambda p: 0 if p.wave == silent_wave else tone(p), body, layers)
    loudness = LOUDNESS * 10 ** (trim_db / 20)
    cut = voicing.limiter_cut(loudness)
    voicing.level(loudness * cut)
    scale_textures(settings, cut)
    return merged(settings, voicing.items(), {"waveSet": {"intensitySource": layers}})
