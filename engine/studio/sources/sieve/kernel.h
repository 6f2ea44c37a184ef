#pragma once

#include "engine/studio/sources/sieve/stereo.h"

namespace timbrel::studio::sieve {

inline constexpr int kKernelFrames = 64;

// In turns a frame.
inline constexpr float kFadeFrom = 0.45F;
inline constexpr float kFadeTo = 0.5F;

template <typename Value>
using PerFrame = std::array<Value, kKernelFrames>;

/// Where the partials are in each frame. Partial k, from 0, has the phase first + k * spacing.
/// Phases fill the 32-bit range once a turn, and speeds are in turns a frame.
struct Motion {
    PerFrame<std::uint32_t> firstPhase{};
    PerFrame<std::uint32_t> spacingPhase{};
    PerFrame<float> firstSpeed{};
    PerFrame<float> spacingSpeed{};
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
