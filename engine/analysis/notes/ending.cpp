#include "engine/analysis/notes/ending.h"

#include <algorithm>
#include <numbers>

namespace timbrel::analysis {
namespace {

constexpr double kAudibleRangeDb = 55;
constexpr double kShortestHoldSeconds = 0.22; // A marimba's resonator holds its level nearly this long.
constexpr double kSettledDbPerSecond = 1;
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
    return fall < leastFall || settles || (lateFall < 0.25 * fall && fall < 25);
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

} // namespace timbrel::analysis
