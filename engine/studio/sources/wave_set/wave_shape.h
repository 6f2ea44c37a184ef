#pragma once

#include "engine/studio/sources/wave_set/phasor.h"
#include "engine/studio/voice/mix.h"

namespace timbrel::studio {

/// A fixed spectrum as a function of phase, for half the cost of summing its harmonics.
///
/// Half a cycle is cut into as many pieces as a vector has lanes, and each piece is a polynomial. One
/// vector holds the same term of every piece, so a look-up is a shuffle within a register, where a
/// wavetable would need a gather from memory. The other half of the cycle mirrors the first.
struct WaveShape {
    /// What keeps the error of even the 32nd harmonic below -100 dB. Fewer pieces would need so many
    /// terms that single precision could not hold them.
    static constexpr std::size_t termsFor(std::size_t pieces)
    {
        return pieces == 16 ? 11 : pieces == 8 ? 17 : 0;
    }

    alignas(64) std::array<float, 176> coefficients; ///< By term from the highest, then by piece.
};

/// The shape of each harmonic alone, in 8 or 16 pieces. The first call is not for the audio thread.
const std::array<WaveShape, kHarmonicCount>& harmonicShapes(std::size_t pieces);

void makeShape(const Spectrum& spectrum, WaveShape& shape);

/// Plays `lower + share * rise` while the share ramps over the block. `out` is that plus `base`, which may be
/// the same block.
using ShapeRenderer = void (*)(const WaveShape& lower, const WaveShape& rise, float fromShare, float toShare,
                               const PhaseRamp& ramp, const Block& base, Block& out);

/// One copy of a unison in one block.
struct ShapeCopy {
    PhaseRamp phases;
    PanRamp gains;
};

/// Adds the copies of a shape that turns into `to` over the block. They may be one shape, which is quicker.
/// Only where shapeRenderer() is not null.
void addShapeCopies(const WaveShape& from, const WaveShape& to, std::span<const ShapeCopy> copies,
                    Block& left, Block& right);

/// The one for this processor, to keep: choosing costs a tenth of a block. Null where vectors are too
/// short for shapes.
ShapeRenderer shapeRenderer();

} // namespace timbrel::studio
