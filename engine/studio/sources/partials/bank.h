#pragma once

#include "engine/studio/sources/partials/lines.h"
#include "engine/studio/sources/source.h"

namespace timbrel::studio::partials {

/// A level below this is set to 0, or what rounding leaves of a ramp to silence would become denormal.
inline constexpr float kNoLevel = 1e-9F;

/// The sounding lines of one voice.
struct Bank {
    // Both are the start of a vector.
    int lineCount;   ///< Lines from here on have never sounded, and only their ratios are set.
    int soundingEnd; ///< From here on, the levels are 0 and stay there.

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

} // namespace timbrel::studio::partials
