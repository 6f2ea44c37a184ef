#pragma once

#include "engine/studio/sources/wave_set/phasor.h"

namespace timbrel::studio {

/// A place among the waveforms of a WaveSet: the lowest of its eight neighbours, and the way from
/// there towards the next along each axis.
struct WaveCell {
    const Spectrum* corner = nullptr;
    float sector = 0;
    float layer = 0;
    float wave = 0;
};

/// The gain of harmonic n is `atOrigin + perHz * offsetHz`. If `fadePerHarmonic` is above 0, that is scaled
/// by `smoothStep(fadeAtZero - n * fadePerHarmonic)`.
struct GainLines {
    float offsetHz = 0;
    float fadeAtZero = 0;
    float fadePerHarmonic = 0;
    Spectrum atOrigin{};
    Spectrum perHz{};
};

/// Trilinear interpolation, times the gains.
void blendSpectrum(const WaveCell& cell, const GainLines& gains, Spectrum& out);

/// Sums sine harmonics afresh for every frame, while their levels ramp from one spectrum to another.
/// Those past `count`, rounded up to a multiple of four, are left out.
void renderHarmonics(const Spectrum& from, const Spectrum& to, int count, const PhaseRamp& ramp, Block& out);

/// Both in one: ramps `levels` to the blend, and leaves them there.
using BlendRenderer = void (*)(const WaveCell& cell, const GainLines& gains, int count, const PhaseRamp& ramp,
                               Spectrum& levels, Block& out);

/// The one for this processor, to keep.
BlendRenderer blendRenderer();

} // namespace timbrel::studio
