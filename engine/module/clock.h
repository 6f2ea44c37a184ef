#pragma once

#include <cstdint>

namespace timbrel::module {

inline constexpr double kRateHz = 125000.0 / 3;

/// One unit of an oscillator's increment.
inline constexpr double kIncrementHz = kRateHz / 65536;

/// The Mixer looks this far ahead, so a note is heard this much after it starts.
inline constexpr int kLatencyFrames = 256;

inline constexpr int kFramesPerAmplitudeStep = 32;
inline constexpr int kFastTicksPerSlowTick = 10;

// The fast tick's timer, in processor cycles.
inline constexpr int kCyclesPerFrame = 1680;
inline constexpr int kCyclesPerFastTick = 70144;
inline constexpr int kMostFramesPerTick = kCyclesPerFastTick / kCyclesPerFrame + 1;

inline constexpr double kFastTickMs = 1000.0 * kCyclesPerFastTick / kCyclesPerFrame / kRateHz;
inline constexpr double kSlowTickMs = kFastTickMs * kFastTicksPerSlowTick;

/// The two words that reach the DAC. They are still pre-emphasised.
struct Frame {
    std::int16_t left = 0;
    std::int16_t right = 0;

    bool operator==(const Frame&) const = default;
};

} // namespace timbrel::module
