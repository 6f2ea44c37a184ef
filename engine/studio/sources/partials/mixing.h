#pragma once

#include "engine/studio/sources/partials/bank.h"

// The vector loops that finish a block, once it has its partials.

namespace timbrel::studio::partials {

/// What an amplitude of 1 is in a table of noise. It leaves room for peaks of seven times the noise's RMS.
inline constexpr float kNoiseUnit = 6500;

/// One block of noise. Each word is the sum of a sample of its first half, and 2^16 times one of its second.
/// That is quicker to take apart than 16-bit numbers are to widen.
struct alignas(64) PackedNoise : std::array<std::int32_t, kBlockFrames / 2> {};

/// One block of a voice's noise, still to be mixed. A tap is a block of a table, under a gain that ramps.
/// Each band has one, and there is one to spare.
struct alignas(64) NoiseTaps {
    template <typename Value>
    using PerTap = std::array<Value, kNoiseBandCount + kWidestVector>;
    static constexpr int kSpare = kNoiseBandCount;

    PerTap<float> from;
    PerTap<float> to;
    PerTap<std::uint32_t> places; ///< In the tables.
    const PackedNoise* tables;
    std::uint64_t sounding; ///< A bit for each tap.
    std::uint64_t onRight;
};

/// Moves the bands of the bank on by their steps, and sets their gains and whether they sound.
void stepBands(Bank& bank, NoiseTaps& taps);

/// Adds the taps to `middle`, and to `side` if that is given.
void addNoise(const NoiseTaps& taps, Block& middle, Block* side);

/// How much of the middle and of the side goes to each output.
struct Placing {
    StereoFrame middle{1, 1};
    StereoFrame side{0, 0};
};

/// Turns middle and side into left and right.
void placeSides(const Placing& from, const Placing& to, Block& middle, Block& side);

} // namespace timbrel::studio::partials
