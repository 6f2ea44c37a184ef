#include "engine/analysis/zone/noise_floor.h"

#include "engine/analysis/signal/power_spectrum.h"
#include "engine/model/partial_zone.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace timbrel::analysis {
namespace {

constexpr double kFloorCycles = 14; // The partials then cover less than half of the bins.
constexpr double kFloorShare = 0.25;
constexpr double kLeastFloorBins = 14;

/// The square of a Hann window. A plain one leaks enough to pass for noise 40 dB under the partials.
std::vector<float> tightWindow(long length)
{
    std::vector<float> window(length);
    for (long i = 0; i < length; ++i)
        window[i] = static_cast<float>(std::pow(std::sin(std::numbers::pi * i / length), 4));
    return window;
}

} // namespace

NoiseFloor::NoiseFloor(Audio audio, double spacingHz)
    : stepSeconds_(std::clamp(kFloorCycles / spacingHz, 0.08, 0.5) / 3),
      density_(static_cast<std::size_t>(audio.seconds() / stepSeconds_) + 1, kNoiseBandCount)
{
    FrameAnalyser analyser(tightWindow(std::lround(windowSeconds() * audio.rateHz)), audio.rateHz);
    const double margin = std::min(windowSeconds(), audio.seconds()) / 3;
    // The power of a bin of noise is spread exponentially about its mean.
    const double meanOverQuantile = -1 / std::log(1 - kFloorShare);
    for (std::size_t row = 0; row < density_.rows(); ++row) {
        const double centre =
            std::clamp(stepSeconds_ * static_cast<double>(row), margin, audio.seconds() - margin);
        const PowerSpectrum& spectrum = analyser.spectrumAt(audio, centre);
        for (int band = 0; band < kNoiseBandCount; ++band) {
            const double low = noiseBandEdgeHz(band);
            const double high = noiseBandEdgeHz(band + 1);
            const double extra = std::max(kLeastFloorBins / windowSeconds() - (high - low), 0.0) / 2;
            const auto bins = spectrum.between(low - extra, high + extra);
            density_[row][band] = static_cast<float>(quantile({bins.begin(), bins.end()}, kFloorShare) *
                                                     meanOverQuantile / spectrum.binHz);
        }
    }
}

float NoiseFloor::densityAt(double seconds, double band) const
{
    const double place = std::clamp(seconds / stepSeconds_, 0.0, static_cast<double>(density_.rows() - 1));
    const auto row = static_cast<std::size_t>(place);
    const auto column = static_cast<std::size_t>(std::clamp(band, 0.0, kNoiseBandCount - 1.0));
    return std::lerp(density_[row][column], density_[std::min(row + 1, density_.rows() - 1)][column],
                     static_cast<float>(place - std::floor(place)));
}

} // namespace timbrel::analysis
