#pragma once

#include "engine/studio/sources/source.h"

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

/// Up to 32 sine harmonics of one phase, summed afresh for every sample: there is no wavetable to alias.
struct HarmonicBank {
    alignas(64) Spectrum levels{};
    std::uint32_t phase = 0; ///< 2^32 is one cycle.
    std::int32_t step = 0;   ///< Phase per sample.
};

/// Renders one block, over which the levels and the step ramp to new values. Only the first `count`
/// harmonics are summed, rounded up to a multiple of four.
void renderHarmonics(HarmonicBank& bank, const Spectrum& levels, std::int32_t step, int count, Block& out);

} // namespace timbrel::studio
