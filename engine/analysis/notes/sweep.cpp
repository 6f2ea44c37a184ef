#include "engine/analysis/notes/sweep.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace timbrel::analysis {
namespace {

constexpr double kSweepCutoffHz = 800; // Takes off the click.
constexpr double kHighestSettledHz = 300;
constexpr double kLeastSweepRatio = 1.25;
constexpr std::size_t kLeastSweepCrossings = 8;

/// Until the sound has fallen by 35 dB.
std::vector<double> crossingSecondsOf(Audio audio)
{
    const double share = 1 - std::exp(-2 * std::numbers::pi * kSweepCutoffHz / audio.rateHz);
    const double faintest = 0.018 * audio.peak();
    std::vector<double> crossings;
    double once = 0;
    double twice = 0;
    double swing = 0;
    for (std::size_t i = 0; i < audio.samples.size(); ++i) {
        const double before = twice;
        once += share * (audio.samples[i] - once);
        twice += share * (once - twice);
        swing = std::max(swing, std::abs(twice));
        if (before * twice >= 0)
            continue;
        if (swing < faintest && crossings.size() > 2)
            break;
        crossings.push_back((static_cast<double>(i) - twice / (twice - before)) / audio.rateHz);
        swing = 0;
    }
    return crossings;
}

} // namespace

std::optional<Curve> sweepOf(Audio audio)
{
    const std::vector<double> crossings = crossingSecondsOf(audio.between(0, 2));
    if (crossings.size() < kLeastSweepCrossings)
        return {};
    // Whole cycles, since a lopsided wave's halves differ. Cycle `i` is centred on crossing `i` + 1.
    std::vector<double> hz;
    for (std::size_t i = 2; i < crossings.size(); ++i) {
        hz.push_back(1 / (crossings[i] - crossings[i - 2]));
        if (hz.size() > 2 && (hz.back() > 1.04 * hz[hz.size() - 2] || hz.back() < 0.6 * hz[hz.size() - 2]))
            return {};
    }
    if (hz.back() > kHighestSettledHz || hz[2] < kLeastSweepRatio * hz.back() || hz[0] > 14 * hz.back())
        return {};

    Curve curve{0.002, {}};
    for (std::size_t next = 1; curve.seconds() < crossings[hz.size()];) {
        while (crossings[next + 1] < curve.seconds())
            ++next;
        const double share = (curve.seconds() - crossings[next]) / (crossings[next + 1] - crossings[next]);
        curve.values.push_back(hz[next - 1] * std::pow(hz[next] / hz[next - 1], std::max(share, -1.0)));
    }
    return curve;
}

} // namespace timbrel::analysis
