#pragma once

#include "engine/studio/sources/partials/lines.h"
#include "engine/studio/sources/source.h"

// The vector loops that run in every block.

namespace timbrel::studio::partials {

/// A level below this is set to 0, or what rounding leaves of a ramp to silence would become denormal.
inline constexpr float kNoLevel = 1e-9F;

/// The sounding lines of one voice.
struct Bank {
    int lineCount;
    PerLine<float> ratios;
    PerLine<float> levels;
    PerLine<float> steps;          ///< Added to the levels in each block.
    PerLine<float> sounded;        ///< A partial's level as last played, faded if it is near Nyquist.
    PerLine<std::uint32_t> phases; ///< 2^32 is a cycle.
};

/// In cycles a frame.
struct BankPitch {
    float note;
    float fadeStart;
    float fadeEnd; ///< Below a half.
};

/// Adds one block of the partials. If `side` is given, it gets them again, each weighted by its place
/// between left and right.
void renderPartials(Bank& bank, const BankPitch& pitch, Block& middle, Block* side);

/// What an amplitude of 1 is in a table of noise. It leaves room for peaks of seven times the noise's RMS.
inline constexpr float kNoiseUnit = 6500;

/// One block of a table, under a gain that ramps.
struct NoiseTap {
    const std::int16_t* samples;
    float from;
    float to;
};

/// Adds the taps to `middle`, and to `side` times `place` if that is given.
void addNoiseTaps(std::span<const NoiseTap> taps, float place, Block& middle, Block* side);

} // namespace timbrel::studio::partials
