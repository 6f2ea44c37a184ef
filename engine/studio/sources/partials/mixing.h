#pragma once

#include "engine/model/stereo_block.h"
#include "engine/studio/block.h"

#include <cstdint>
#include <span>

// The vector loops that finish a block, once it has its partials.

namespace timbrel::studio::partials {

/// What an amplitude of 1 is in a table of noise. It leaves room for peaks of seven times the noise's RMS.
inline constexpr float kNoiseUnit = 6500;

/// One block of noise. Each word is the sum of a sample of its first half, and 2^16 times one of its second.
/// That is quicker to take apart than 16-bit numbers are to widen.
struct alignas(64) PackedNoise : std::array<std::int32_t, kBlockFrames / 2> {};

/// One block of a table, under a gain that ramps.
struct NoiseTap {
    const PackedNoise* noise;
    float from;
    float to;
};

/// Adds the taps to `middle`, and to `side` times `place` if that is given.
void addNoiseTaps(std::span<const NoiseTap> taps, float place, Block& middle, Block* side);

/// How much of the middle and of the side goes to each output.
struct Placing {
    StereoFrame middle{1, 1};
    StereoFrame side{0, 0};
};

/// Turns middle and side into left and right.
void placeSides(const Placing& from, const Placing& to, Block& middle, Block& side);

} // namespace timbrel::studio::partials
