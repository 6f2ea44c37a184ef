#pragma once

#include "engine/module/tables.h"

namespace timbrel::module {

inline constexpr int kQuarterPoints = kCyclePoints / 4;

/// Every harmonic over the first quarter of the cycle, so that a wavetable is built with no gathers.
struct QuarterSines {
    QuarterSines()
    {
        for (int h = 0; h < kHarmonics; ++h)
            for (int i = 0; i < kQuarterPoints; ++i)
                rows[h][i] = tables().sine[(h + 1) * i % kCyclePoints];
    }

    alignas(64) std::array<std::array<SignedWord, kQuarterPoints>, kHarmonics> rows{};
};

inline const QuarterSines& quarterSines()
{
    static const QuarterSines instance;
    return instance;
}

} // namespace timbrel::module
