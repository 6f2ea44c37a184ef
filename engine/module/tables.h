#pragma once

#include "engine/module/words.h"

namespace timbrel::module {

inline constexpr int kCyclePoints = 2048;
inline constexpr int kLowestFilterHz = 16;
inline constexpr int kHighestFilterHz = 16383;

/// The firmware's lookup tables, made from the formulas of docs/module/tables.md.
struct Tables {
    Tables();

    std::array<SignedWord, kCyclePoints> sine{};
    std::array<Word, kHighestNote + 1> increment{};    ///< By note, from kLowestNote.
    std::array<Word, kHighestNote + 1> stringLength{}; ///< By note, from kLowestStringNote.
    std::array<Word, 128> velocity{};
    std::array<Word, kBands> edge{};
    std::array<Word, 256> bandLow{};
    std::array<Word, 1024> bandHigh{};
    std::array<Word, 400> emphasis{};
    std::array<Word, 192> loudLow{};
    std::array<Word, 30> loudHigh{};

    /// K15: the last few Hz below an edge fall into the band above.
    int bandOf(int hz) const { return hz <= 271 ? bandLow[hz - kLowestFilterHz] : bandHigh[hz >> 4]; }

    /// The ear's sensitivity, by which harmonics are pruned.
    int loudnessAt(int hz) const { return hz < 1536 ? loudLow[hz >> 3] : loudHigh[(hz - 1536) >> 9]; }
};

/// Any thread.
const Tables& tables();

/// The peak that the Mixer's limiter aims for.
inline constexpr int kLimiterCeiling = 32700;

/// F15: the formula goes on past the end of the firmware's table.
constexpr int limiterTable(int index)
{
    return static_cast<int>(std::int64_t{65536} * kLimiterCeiling / (kLimiterCeiling + 128 * (index + 1)));
}

/// By a string's source word, from kFirstString: five losses, plain and then filtered.
inline constexpr std::array<Word, 5> kStringLosses{65520, 65500, 65272, 64500, 62500};

} // namespace timbrel::module
