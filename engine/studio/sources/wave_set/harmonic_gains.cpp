#include "engine/studio/sources/wave_set/harmonic_gains.h"

#include <cmath>
#include <limits>

namespace timbrel::studio {
namespace {

// As shares of the sample rate. At 44.1 kHz the fade starts at 19 kHz.
constexpr double kFadeStart = 0.43;
constexpr double kFadeEnd = 0.49;

const std::array kBandHz = [] {
    std::array<double, kBandCount> frequencies{};
    for (int band = 0; band < kBandCount; ++band)
        frequencies[band] = bandHz(band);
    return frequencies;
}();

} // namespace

// The same curve as bodyGainAt(), but walked upwards with no logarithm.
void HarmonicGains::drawLines(const Body& body, float scale, double fundamentalHz)
{
    originHz_ = fundamentalHz;
    lowestHz_ = 0;
    highestHz_ = std::numeric_limits<double>::infinity();
    isLevel_ = true;
    std::size_t above = 0; // The first band above the harmonic.
    for (std::size_t h = 0; h < kHarmonicCount; ++h) {
        const auto number = static_cast<double>(h + 1);
        const double hz = number * fundamentalHz;
        while (above < kBandHz.size() && hz >= kBandHz[above])
            ++above;
        const std::size_t low = std::max<std::size_t>(above, 1) - 1;
        const std::size_t high = std::min(above, kBandHz.size() - 1);
        const double perHz = low == high ? 0 : (body[high] - body[low]) / (kBandHz[high] - kBandHz[low]);
        lines_.atOrigin[h] = scale * static_cast<float>(body[low] + perHz * (hz - kBandHz[low]));
        lines_.perHz[h] = scale * static_cast<float>(perHz * number);
        isLevel_ = isLevel_ && lines_.perHz[h] == 0;
        if (above > 0)
            lowestHz_ = std::max(lowestHz_, kBandHz[low] / number);
        if (above < kBandHz.size())
            highestHz_ = std::min(highestHz_, kBandHz[high] / number);
    }
    if (std::ranges::adjacent_find(body, std::not_equal_to()) == body.end()) { // No body filter.
        lowestHz_ = 0;
        highestHz_ = std::numeric_limits<double>::infinity();
    }
}

bool HarmonicGains::tune(const Body& body, float scale, double fundamentalHz, double rateHz)
{
    const double hz = std::abs(fundamentalHz);
    bool changed = !isLevel_;
    if (hz < lowestHz_ || hz > highestHz_) {
        const Spectrum before = lines_.atOrigin;
        drawLines(body, scale, hz);
        changed = changed || !isLevel_ || lines_.atOrigin != before;
    }
    lines_.offsetHz = static_cast<float>(hz - originHz_);

    changed = changed || lines_.fadePerHarmonic > 0;
    if (kHarmonicCount * hz <= kFadeStart * rateHz) {
        lines_.fadePerHarmonic = 0;
        audibleCount_ = kHarmonicCount;
        return changed;
    }
    const double share = hz / rateHz;
    lines_.fadeAtZero = static_cast<float>(kFadeEnd / (kFadeEnd - kFadeStart));
    lines_.fadePerHarmonic = static_cast<float>(share / (kFadeEnd - kFadeStart));
    audibleCount_ = std::min(static_cast<int>(kFadeEnd / share), kHarmonicCount);
    return true;
}

} // namespace timbrel::studio
