#pragma once

#include "engine/studio/sources/wave_set/phasor.h"

namespace timbrel::studio {

/// A place among the sectors and layers of a WaveSet, at one of its waveforms: the lowest of its four
/// neighbours, and the way from there towards the next along each axis.
struct WaveCell {
    const Spectrum* corner = nullptr;
    float sector = 0;
    float layer = 0;
};

/// The waveform of a cell, and what the next one adds to it.
struct WavePair {
    alignas(64) Spectrum lower{};
    Spectrum rise{};
};

void blendPair(const WaveCell& cell, WavePair& pair);

/// The spectrum of a voice at the end of a block.
struct WaveMix {
    const WavePair& pair;
    float share; ///< Of the rise.
    bool isNewPair;
};

/// The gain of harmonic n is `atOrigin + perHz * offsetHz`. If `fadePerHarmonic` is above 0, that is scaled
/// by `smoothStep(fadeAtZero - n * fadePerHarmonic)`.
struct GainLines {
    float offsetHz = 0;
    float fadeAtZero = 0;
    float fadePerHarmonic = 0;
    alignas(64) Spectrum atOrigin{};
    Spectrum perHz{};
};

void blendSpectrum(const WaveMix& waves, const GainLines& gains, Spectrum& out);

/// Sums sine harmonics afresh for every frame, while their levels ramp from one spectrum to another.
/// Those past `count`, rounded up to a multiple of four, are left out. `out` is the sum plus `base`, which
/// may be the same block.
void renderHarmonics(const Spectrum& from, const Spectrum& to, int count, const PhaseRamp& ramp,
                     const Block& base, Block& out);

/// Both in one: ramps `levels` to the blend, and leaves them there.
using BlendRenderer = void (*)(const WaveMix& waves, const GainLines& gains, int count, const PhaseRamp& ramp,
                               Spectrum& levels, const Block& base, Block& out);

/// The one for this processor, to keep.
BlendRenderer blendRenderer();

} // namespace timbrel::studio
