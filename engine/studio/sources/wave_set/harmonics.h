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

/// Trilinear interpolation, times a gain for each harmonic.
void blendSpectrum(const WaveCell& cell, const Spectrum& gains, Spectrum& out);

/// Sums sine harmonics afresh for every frame, while their levels ramp from one spectrum to another.
/// Those past `count`, rounded up to a multiple of four, are left out.
void renderHarmonics(const Spectrum& from, const Spectrum& to, int count, const PhaseRamp& ramp, Block& out);

} // namespace timbrel::studio
