#include "engine/analysis/zone/glide.h"

#include "engine/analysis/signal/distance.h"
#include "engine/analysis/signal/power_spectrum.h"
#include "engine/analysis/zone/lines.h"
#include "engine/analysis/zone/steadied.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace timbrel::analysis {
namespace {

constexpr double kGlideWindowSeconds = 0.08;
constexpr double kGlideStepSeconds = 0.02;
constexpr double kGlideHeardSeconds = 0.4;
constexpr double kLowestGlideHz = 150;
constexpr double kGlideGridCents = 8;
constexpr int kGlideGridPoints = 750; // Five octaves.
constexpr int kMostGlidePoints = 6;   // In one step.
constexpr double kLeastGongGlideCents = 10;
constexpr double kMostSpreadLeft = 0.92;

/// The peaks of a spectrum on an even scale of pitch, where a glide is a shift.
std::vector<double> peaksOverPitch(const PowerSpectrum& spectrum)
{
    // Compressed, so that many partials have a say.
    Curve heights{spectrum.binHz, spectrum.power};
    for (double& height : heights.values)
        height = std::sqrt(std::sqrt(height));
    std::vector<double> peaks(kGlideGridPoints);
    for (int i = 0; i < kGlideGridPoints; ++i) {
        constexpr double lobeHz = 2 / kGlideWindowSeconds;
        const double hz = kLowestGlideHz * std::exp2(i * kGlideGridCents / 1200);
        peaks[i] = heights.smoothAt(hz) - (heights.smoothAt(hz - lobeHz) + heights.smoothAt(hz + lobeHz)) / 2;
    }
    return peaks;
}

/// The shift that best lays one spectrum on the next.
double centsBetween(std::span<const double> before, std::span<const double> after)
{
    const auto likeness = [&](int shift) {
        constexpr int margin = kMostGlidePoints + 1;
        return std::inner_product(before.begin() + margin, before.end() - margin,
                                  after.begin() + margin + shift, 0.0) +
               std::inner_product(after.begin() + margin, after.end() - margin,
                                  before.begin() + margin - shift, 0.0);
    };
    int best = 0;
    for (int shift = -kMostGlidePoints; shift <= kMostGlidePoints; ++shift)
        if (likeness(shift) > likeness(best))
            best = shift;
    const double below = likeness(best) - likeness(best - 1);
    const double above = likeness(best) - likeness(best + 1);
    return kGlideGridCents *
           (best + (std::min(below, above) > 0 ? (below - above) / (2 * (below + above)) : 0));
}

} // namespace

Curve glideOf(Audio audio)
{
    const double last = std::min(audio.seconds() - kGlideWindowSeconds, 2 * kMeasuredSeconds);
    FrameAnalyser analyser(kGlideWindowSeconds, audio.rateHz);
    const auto peaksAt = [&](double seconds) { return peaksOverPitch(analyser.spectrumAt(audio, seconds)); };
    const double faintest = 0.003 * audio.peak();

    // The first window that lies wholly within the sound is centred two steps in.
    Curve cents{kGlideStepSeconds, {0, 0, 0}};
    std::vector<double> before = peaksAt(kGlideWindowSeconds / 2);
    while (cents.seconds() < last &&
           audio.between(cents.seconds(), cents.seconds() + kGlideWindowSeconds).peak() > faintest) {
        std::vector<double> after = peaksAt(cents.seconds());
        cents.values.push_back(cents.values.back() + centsBetween(before, after));
        before = std::move(after);
    }
    if (cents.seconds() < kGlideHeardSeconds)
        return {};
    cents.values[1] = -cents.values[3];
    cents.values[0] = -cents.values[4];
    const double heard = cents.at(kGlideHeardSeconds);
    for (double& value : cents.values)
        value -= heard;

    const auto [lowest, highest] = std::ranges::minmax(cents.values);
    const bool glides = highest - lowest > kLeastGongGlideCents &&
                        spreadOf(Steadied(audio, cents).audio()) < kMostSpreadLeft * spreadOf(audio);
    return glides ? cents : Curve{};
}

} // namespace timbrel::analysis
