#include "engine/studio/sources/sieve/stretch.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace timbrel::studio::sieve {
namespace {

constexpr double kKnobStretch = 2;
constexpr double kWidestStretch = 6;

/// The intervals between the first two partials that count as consonant, ascending.
constexpr auto kConsonances = [] {
    std::array<double, 31> ratios{0, 1.0 / 8, 1.0 / 4, 1.0 / 3, 1.0 / 2, 2.0 / 3, 3.0 / 4, 4.0 / 5, 5.0 / 6};
    std::size_t count = 9;
    for (const double octave : {1.0, 2.0, 4.0})
        for (const double ratio : {1.0, 6.0 / 5, 5.0 / 4, 4.0 / 3, 3.0 / 2, 8.0 / 5, 5.0 / 3})
            ratios[count++] = octave * ratio;
    ratios[count] = 8;
    return ratios;
}();

} // namespace

double steppedStretch(double stretch, StretchSteps steps)
{
    stretch = std::clamp(stretch, -kWidestStretch, kWidestStretch);
    if (steps == StretchSteps::Free)
        return stretch;
    if (steps == StretchSteps::Harmonic)
        return std::round(stretch);
    const double interval = std::abs(1 + stretch);
    const double nearest =
        std::ranges::min(kConsonances, {}, [&](double ratio) { return std::abs(ratio - interval); });
    return std::copysign(nearest, 1 + stretch) - 1;
}

std::vector<double> stretchMarkers(StretchSteps steps)
{
    if (steps == StretchSteps::Harmonic)
        return {-2, -1, 0, 1, 2};
    std::vector<double> markers;
    for (const double ratio : kConsonances) {
        if (ratio - 1 <= kKnobStretch)
            markers.push_back(ratio - 1);
        if (ratio > 0 && ratio + 1 <= kKnobStretch)
            markers.push_back(-ratio - 1);
    }
    std::ranges::sort(markers);
    return markers;
}

double rootRatio(int lowestIndex, double stretch)
{
    return std::ldexp(1.0, std::ilogb(std::max(1.0, std::abs(partialRatio(lowestIndex, stretch)))));
}

} // namespace timbrel::studio::sieve
