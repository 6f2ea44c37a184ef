#include "engine/analysis/signal/wobble.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace timbrel::analysis {
namespace {

constexpr double kSlowestWobbleHz = 2.5;
constexpr double kWobbleStepHz = 0.05;
constexpr int kWobbleRates = 191;
constexpr double kWobbleSkipSeconds = 0.12; // The attack.
constexpr double kWobbleWindowSeconds = 0.8;
constexpr double kLongestWobbleSeconds = 6;
constexpr double kLeastRegularity = 0.6;

/// A player's rate wanders, so the curve is read in short windows.
struct WobbleWindow {
    double centreSeconds = 0;
    std::vector<double> swing; ///< Less its trend, and tapered.
    double power = 0;          ///< The square of the depth, were it all one sine.
};

WobbleWindow wobbleWindowAt(const Curve& curve, double fromSeconds, double seconds)
{
    const auto part = curve.between(fromSeconds, fromSeconds + seconds);
    const auto count = static_cast<double>(part.size());
    const double slope = curve.slopeBetween(fromSeconds, fromSeconds + seconds);
    const auto taper = [&](std::size_t i) {
        return 2 * std::pow(std::sin(std::numbers::pi * (i + 0.5) / count), 2);
    };
    const auto level = [&](std::size_t i) { return part[i] - slope * curve.secondsAt(i); };
    double mean = 0;
    for (std::size_t i = 0; i < part.size(); ++i)
        mean += taper(i) * level(i) / count;

    WobbleWindow window{.centreSeconds = fromSeconds + seconds / 2};
    for (std::size_t i = 0; i < part.size(); ++i) {
        window.swing.push_back(2 * taper(i) * (level(i) - mean) / count);
        window.power += window.swing.back() * (level(i) - mean);
    }
    return window;
}

double depthAtRate(const WobbleWindow& window, double cyclesPerStep)
{
    const std::complex<double> turn = std::polar(1.0, 2 * std::numbers::pi * cyclesPerStep);
    std::complex<double> sum;
    for (const double value : window.swing)
        sum = sum * turn + value;
    return std::abs(sum);
}

} // namespace

std::optional<Wobble> findWobble(const Curve& curve, double untilSeconds, double leastDepth)
{
    const double span = std::min(untilSeconds, kLongestWobbleSeconds) - kWobbleSkipSeconds;
    if (span < kWobbleWindowSeconds / 2)
        return {};
    const double length = std::min(span, kWobbleWindowSeconds);
    std::vector<WobbleWindow> windows;
    for (int i = 0; i * length / 4 + length <= span; ++i)
        windows.push_back(wobbleWindowAt(curve, kWobbleSkipSeconds + i * length / 4, length));

    // Each window votes with the share of its swing that a rate explains, so one jolt cannot win.
    std::vector<double> regularity(kWobbleRates);
    const auto rateOf = [](auto index) {
        return kSlowestWobbleHz + kWobbleStepHz * static_cast<double>(index);
    };
    for (int i = 0; i < kWobbleRates; ++i)
        for (const WobbleWindow& window : windows)
            regularity[i] += std::pow(depthAtRate(window, rateOf(i) * curve.stepSeconds), 2) /
                             (window.power + 1e-12) / static_cast<double>(windows.size());
    const auto best = std::ranges::max_element(regularity);
    if (*best < kLeastRegularity || best == regularity.begin())
        return {};

    Wobble wobble{.rateHz = rateOf(best - regularity.begin())};
    std::vector<double> depths(windows.size());
    std::ranges::transform(windows, depths.begin(), [&](const WobbleWindow& window) {
        return depthAtRate(window, wobble.rateHz * curve.stepSeconds);
    });
    wobble.depth = median({depths.begin() + std::ssize(depths) / 2, depths.end()});
    if (wobble.depth < leastDepth)
        return {};
    const double early = depths.front() / wobble.depth;
    if (early < 0.85)
        wobble.riseSeconds = std::min(-windows.front().centreSeconds / std::log1p(-early), 1.0);
    return wobble;
}

} // namespace timbrel::analysis
