#pragma once

#include <array>
#include <cstdint>
#include <string>

namespace timbrel {

inline constexpr int kBandCount = 32;

/// Third octaves from 16 Hz.
double bandHz(int band);

/// How the band levels become the module's levels and slopes.
enum class FilterSlopes : std::uint8_t {
    Safe,     ///< With the slopes and headroom that keep the module's gain from wrapping.
    Original, ///< As the original editor stores them, so that an imported filter keeps its words.
};

struct BodyFilter {
    std::string name;
    std::array<double, kBandCount> gainsDb{};
    FilterSlopes slopes = FilterSlopes::Safe;

    /// Linear gains with the highest band at 1. The module can only attenuate, so raising a band above
    /// all others lowers those instead.
    std::array<double, kBandCount> normalisedGains() const;

    bool operator==(const BodyFilter&) const = default;
};

/// Straight lines in Hz between the gains of neighbouring bands, and level beyond both ends.
double bodyGainAt(const std::array<double, kBandCount>& gains, double frequencyHz);

} // namespace timbrel
