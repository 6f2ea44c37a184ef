#pragma once

#include "engine/model/wave_set.h"

#include <random>
#include <span>
#include <string_view>

/// What the editor's tools do to harmonics. Every result lies within 0..1.
namespace timbrel::spectra {

struct Preset {
    std::string_view label;
    double (*levelOf)(int harmonic); ///< Counts from 1.

    Spectrum spectrum() const;
};
std::span<const Preset> presets();

/// With the strongest harmonic at 1. Silence stays silence.
Spectrum normalised(const Spectrum& spectrum);

/// Brighter or darker above the harmonic `from`, which counts from 1.
Spectrum tilted(const Spectrum& spectrum, double dbPerOctave, int from = 1);

/// -1 removes the even harmonics, and 1 the odd ones above the fundamental.
Spectrum balanced(const Spectrum& spectrum, double oddToEven);

/// Each harmonic, or band, moves half way to the mean of its neighbours.
template <typename Level, std::size_t Count>
std::array<Level, Count> smoothed(const std::array<Level, Count>& levels)
{
    std::array<Level, Count> result{};
    for (std::size_t i = 0; i < Count; ++i)
        result[i] = levels[i] / 2 + (levels[i > 0 ? i - 1 : i] + levels[i + 1 < Count ? i + 1 : i]) / 4;
    return result;
}

/// Each harmonic moves by up to `spreadDb` either way.
Spectrum randomised(const Spectrum& spectrum, double spreadDb, std::mt19937& random);

/// Without the harmonics that lie more than `belowDb` under the strongest.
Spectrum withoutWeak(const Spectrum& spectrum, double belowDb);

inline constexpr int kCyclePoints = 192;
using Cycle = std::array<float, kCyclePoints>;

/// One period of the sum of the sines.
Cycle cycleOf(const Spectrum& spectrum);

} // namespace timbrel::spectra
