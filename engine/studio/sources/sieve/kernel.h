#pragma once

#include "engine/studio/sources/sieve/stereo.h"

#include <cmath>

namespace timbrel::studio::sieve {

inline constexpr int kKernelFrames = 64;

// In turns a frame.
inline constexpr float kFadeFrom = 0.45F;
inline constexpr float kFadeTo = 0.5F;

template <typename Value>
using PerFrame = std::array<Value, kKernelFrames>;

inline std::uint32_t phaseWord(double turns)
{
    return static_cast<std::uint32_t>(static_cast<std::int64_t>(turns * 0x1p32));
}

inline double fractionOf(double turns)
{
    return turns - std::floor(turns);
}

/// Where the partials are in each frame. Partial k, from 0, has the phase first + k * spacing.
/// Phases fill the 32-bit range once a turn, and speeds are in turns a frame.
struct Motion {
    PerFrame<std::uint32_t> firstPhase{};
    PerFrame<std::uint32_t> spacingPhase{};
    PerFrame<float> firstSpeed{};
    PerFrame<float> spacingSpeed{};

    void set(int frame, double firstTurns, double spacingTurns, double speedOfFirst, double speedOfSpacing)
    {
        firstPhase[frame] = phaseWord(firstTurns);
        spacingPhase[frame] = phaseWord(spacingTurns);
        firstSpeed[frame] = static_cast<float>(speedOfFirst);
        spacingSpeed[frame] = static_cast<float>(speedOfSpacing);
    }
};

/// A partial's amplitude in a frame is its target + its gap * that frame's decay.
struct Levels {
    StereoPartials targets;
    StereoPartials gaps;
    PerFrame<float> decays{};
};

/// Each partial fades out between the speeds kFadeFrom and kFadeTo.
void sumPartials(const Motion& motion, const Levels& levels, PerFrame<float>& left, PerFrame<float>& right);

/// One block of smoothing: sets the gaps from where the amplitudes stand, and closes them by `decay`.
void approach(PerPartial& amplitudes, const PerPartial& targets, float decay, PerPartial& gaps);

PerFrame<float> sinesOf(const PerFrame<std::uint32_t>& phases);

} // namespace timbrel::studio::sieve
