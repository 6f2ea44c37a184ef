#pragma once

#include "engine/studio/sources/source.h"

namespace timbrel::studio {

/// What the first oscillator of a voice adds its wave to.
alignas(64) inline constexpr Block kSilentBlock{};

/// The phase of every frame of one block. 2^32 is one cycle, so it wraps by itself and never drifts.
struct PhaseRamp {
    std::uint32_t first = 0;
    std::uint32_t step = 0;      ///< From the first frame to the second.
    std::uint32_t stepSlope = 0; ///< What the step gains in each frame.

    constexpr std::uint32_t at(std::uint32_t frame) const
    {
        return first + frame * step + frame * (frame - 1) / 2 * stepSlope;
    }
};

class Phasor {
public:
    explicit Phasor(std::int32_t step = 0, float turns = 0)
        : phase_(static_cast<std::uint32_t>(turns * 0x1p32)), step_(step)
    {
    }

    /// The next block, over which the step glides to this one.
    PhaseRamp next(std::int32_t step)
    {
        const PhaseRamp ramp{phase_, static_cast<std::uint32_t>(step_),
                             static_cast<std::uint32_t>((std::int64_t{step} - step_) / kBlockFrames)};
        phase_ = ramp.at(kBlockFrames);
        step_ = step;
        return ramp;
    }

private:
    std::uint32_t phase_;
    std::int32_t step_;
};

} // namespace timbrel::studio
