#include "engine/analysis/notes/ending.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace timbrel::analysis {
namespace {

constexpr double kAudibleRangeDb = 55;
constexpr double kShortestHoldSeconds = 0.22; // A marimba's resonator holds its level nearly this long.
constexpr double kMostHoldSagDb = 4;
constexpr double kMostHoldSwingDb = 2.5;
constexpr double kShortestSteadySeconds = 0.45;
constexpr double kSettledDbPerSecond = 1;
constexpr double kSlowestRingDbPerSecond = 0.5;
constexpr double kDbPerTimeConstant = 20 / std::numbers::ln10;

/// Where the level stands highest above the straight line between two of its points.
double kneeBetween(const Curve& level, double fromSeconds, double toSeconds)
{
    const double slope =
        (level.at(toSeconds) - level.at(fromSeconds)) / std::max(toSeconds - fromSeconds, 1e-3);
    const auto height = [&](std::size_t i) { return level.values[i] - slope * level.secondsAt(i); };
    std::size_t knee = level.indexAt(fromSeconds);
    for (std::size_t i = knee; i <= level.indexAt(toSeconds); ++i)
        if (height(i) > height(knee))
            knee = i;
    return level.secondsAt(knee);
}

/// When the level next falls this far, or the end.
double secondsOfFall(const Curve& level, double fromSeconds, double fallDb)
{
    std::size_t i = level.indexAt(fromSeconds);
    while (i + 1 < level.values.size() && level.values[i] > level.at(fromSeconds) - fallDb)
        ++i;
    return level.secondsAt(i);
}

bool isRelease(const Curve& level, double knee, double end)
{
    const double before = level.slopeBetween(knee / 2, knee);
    const double after = level.slopeBetween(knee, end);
    return knee > kShortestHoldSeconds && level.at(knee) - level.at(end) > 6 &&
           after < std::min(2.5 * before, -15.0);
}

/// A note that dies by itself is loudest early, and is still falling when its body ends. The faster it
/// rose, the less it needs to fall.
bool isHeld(const Curve& level, double risenSeconds, double bodySeconds)
{
    const double early = std::ranges::max(level.between(0, bodySeconds / 4));
    const double fall = early - std::ranges::max(level.between(0.8 * bodySeconds, bodySeconds));
    const double lateFall = -level.slopeBetween(0.35 * bodySeconds, bodySeconds) * 0.65 * bodySeconds;
    const double leastFall = risenSeconds < 0.02 ? 1.5 : risenSeconds < 0.07 ? 4 : 10;
    // A blown note may ease off for a second before it settles.
    const bool settles = risenSeconds >= 0.02 && bodySeconds > 1.2 && fall < 10 &&
                         level.slopeBetween(0.5 * bodySeconds, bodySeconds) > -kSettledDbPerSecond;
    // Only a player's breath or bow makes a note that has hardly faded swell again.
    const double dipDb = std::ranges::min(level.between(0.2 * bodySeconds, 0.5 * bodySeconds));
    const bool swells = risenSeconds >= 0.02 && bodySeconds > 1.2 && fall < 7 &&
                        std::ranges::max(level.between(0.5 * bodySeconds, bodySeconds)) > dipDb + 2.5;
    return fall < leastFall || settles || swells ||
           (lateFall < 0.25 * fall && fall < (risenSeconds < 0.15 ? 14 : 25));
}

} // namespace

Ending findEnding(const Curve& levelDb)
{
    const double peak = std::ranges::max(levelDb.values);
    const auto within = [&](double db) { return [=](double value) { return value > peak - db; }; };
    const auto& values = levelDb.values;
    const double risen = levelDb.secondsAt(std::ranges::find_if(values, within(3)) - values.begin());
    const double end = levelDb.secondsAt(
        values.rend() - std::find_if(values.rbegin(), values.rend(), within(kAudibleRangeDb)) - 1);

    Ending ending{.bodySeconds = std::max(end, levelDb.stepSeconds)};
    // From the peak, a held note's knee stands out. A struck one sags, and shows its knee only from later on.
    for (const double from : {risen, (risen + end) / 2}) {
        const double knee = kneeBetween(levelDb, from, end);
        const double fallen = secondsOfFall(levelDb, knee, 25);
        if (knee > from && isRelease(levelDb, knee, fallen)) {
            ending.bodySeconds = knee;
            ending.releaseSeconds = -kDbPerTimeConstant / levelDb.slopeBetween(knee, fallen);
            break;
        }
    }
    ending.held = isHeld(levelDb, risen, ending.bodySeconds);
    return ending;
}

bool keepsItsTreble(Audio audio, double bodySeconds)
{
    if (bodySeconds < kShortestHoldSeconds)
        return false;
    // The few low modes beat too much to show a slow fall. Differences favour the many high ones.
    const Audio body = audio.between(0.25 * bodySeconds, 0.95 * bodySeconds);
    std::vector<float> steps(body.samples.size());
    std::adjacent_difference(body.samples.begin(), body.samples.end(), steps.begin());
    const Curve level = levelCurveDb({steps, audio.rateHz}, 0.03, 0.015);
    return level.slopeBetween(0.03, body.seconds()) > -std::max(kSlowestRingDbPerSecond, 1 / bodySeconds);
}

Stretch steadyStretch(const Curve& levelDb, double bodySeconds)
{
    const auto around = [&](double seconds, double reach, double share) {
        const auto part = levelDb.between(seconds - reach, std::min(seconds + reach, bodySeconds));
        return quantile({part.begin(), part.end()}, share);
    };
    constexpr double step = 0.02;
    const double usualDb = around(bodySeconds / 2, bodySeconds / 2, 0.6);
    double end = std::max(bodySeconds - 0.05, 0.8 * bodySeconds);
    while (end > bodySeconds / 2 && around(end, 0.1, 0.5) < usualDb - kMostHoldSagDb)
        end -= step;
    const double lastDb = around(end - 0.3, 0.3, 0.5);
    double start = std::max(end - kShortestSteadySeconds, 0.6 * end);
    while (start > std::min(0.4, 0.35 * end) + step &&
           std::abs(around(start, 0.1, 0.5) - lastDb) < kMostHoldSwingDb)
        start -= step;
    return {start, end};
}

} // namespace timbrel::analysis
