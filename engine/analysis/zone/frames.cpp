#include "engine/analysis/zone/frames.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace timbrel::analysis {
namespace {

/// A frame that lowers the mean error by less than this is not worth its room.
constexpr double kLeastFrameGainDb = 0.002;
constexpr float kSmallMissDb = 1.5F;
constexpr float kMostOvershootDb = 2;

/// The weighted error of straight lines from one moment to another.
double errorOfSpan(std::span<const WeightedLevels> all, std::span<const double> moments, std::size_t from,
                   std::size_t to)
{
    std::vector<float> shares(to - from);
    for (std::size_t i = from; i < to; ++i)
        shares[i - from] = static_cast<float>((moments[i] - moments[from]) / (moments[to] - moments[from]));
    double error = 0;
    for (const WeightedLevels& levels : all) {
        const float start = levels.db[from];
        const float rise = levels.db[to] - start;
        float sum = 0;
        for (std::size_t i = from + 1; i < to; ++i)
            sum += levels.weights[i] * std::abs(start + rise * shares[i - from] - levels.db[i]);
        error += sum;
    }
    return error;
}

/// The normal equations of straight lines between frames, which tie each frame only to the next.
struct Chain {
    std::vector<double> own;
    std::vector<double> toNext;
    std::vector<double> pull;

    std::vector<float> solve()
    {
        for (std::size_t i = 1; i < own.size(); ++i) {
            own[i] -= toNext[i - 1] * toNext[i - 1] / own[i - 1];
            pull[i] -= pull[i - 1] * toNext[i - 1] / own[i - 1];
        }
        std::vector<float> levels(own.size());
        double next = 0;
        for (std::size_t i = own.size(); i-- > 0;) {
            next = (pull[i] - toNext[i] * next) / own[i];
            levels[i] = static_cast<float>(next);
        }
        return levels;
    }
};

} // namespace

std::vector<std::size_t> chooseFrames(std::span<const WeightedLevels> levels, std::span<const double> moments,
                                      std::size_t mostFrames)
{
    // Every moment starts as a frame, and the one that is missed least goes, again and again.
    struct Knot {
        std::size_t moment = 0;
        double errorAfter = 0;   ///< Of the span to the next knot.
        double errorWithout = 0; ///< Of the span between its neighbours.
    };
    std::vector<Knot> knots(moments.size());
    const auto assess = [&](std::size_t i) {
        if (i > 0 && i + 1 < knots.size())
            knots[i].errorWithout = errorOfSpan(levels, moments, knots[i - 1].moment, knots[i + 1].moment);
    };
    for (std::size_t i = 0; i < knots.size(); ++i)
        knots[i].moment = i;
    for (std::size_t i = 0; i < knots.size(); ++i)
        assess(i);
    double totalWeight = 0;
    for (const WeightedLevels& each : levels)
        totalWeight = std::accumulate(each.weights.begin(), each.weights.end(), totalWeight);

    while (knots.size() > 2) {
        std::pair<double, std::size_t> least{INFINITY, 1};
        for (std::size_t i = 1; i + 1 < knots.size(); ++i)
            least =
                std::min(least, {knots[i].errorWithout - knots[i - 1].errorAfter - knots[i].errorAfter, i});
        const auto [loss, index] = least;
        if (knots.size() <= mostFrames && loss > kLeastFrameGainDb * totalWeight)
            break;
        knots[index - 1].errorAfter = knots[index].errorWithout;
        knots.erase(knots.begin() + static_cast<long>(index));
        assess(index - 1);
        assess(index);
    }
    std::vector<std::size_t> frames(knots.size());
    std::ranges::transform(knots, frames.begin(), &Knot::moment);
    return frames;
}

std::vector<float> levelsInFrames(const WeightedLevels& levels, std::span<const double> moments,
                                  std::span<const std::size_t> frames)
{
    // Least squares, reweighted towards the least absolute error so that the null of a beat pulls little.
    std::vector<float> fitted;
    for (int round = 0; round < 3; ++round) {
        const std::vector<double> zeros(frames.size());
        Chain chain{zeros, zeros, zeros};
        for (std::size_t frame = 0; frame + 1 < frames.size(); ++frame) {
            const std::size_t from = frames[frame];
            const std::size_t to = frames[frame + 1];
            for (std::size_t i = from; i < to + (frame + 2 == frames.size()); ++i) {
                const double share = (moments[i] - moments[from]) / (moments[to] - moments[from]);
                const double miss =
                    fitted.empty()
                        ? 0
                        : fitted[frame] + share * (fitted[frame + 1] - fitted[frame]) - levels.db[i];
                const double weight =
                    (levels.weights[i] + 1e-9) / std::max<double>(std::abs(miss), kSmallMissDb);
                chain.own[frame] += weight * (1 - share) * (1 - share);
                chain.own[frame + 1] += weight * share * share;
                chain.toNext[frame] += weight * share * (1 - share);
                chain.pull[frame] += weight * (1 - share) * levels.db[i];
                chain.pull[frame + 1] += weight * share * levels.db[i];
            }
        }
        fitted = chain.solve();
    }
    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
        const std::size_t from = frames[frame - (frame > 0)];
        const std::size_t to = frames[frame + (frame + 1 < frames.size())];
        const float highest = std::ranges::max(std::span(levels.db).subspan(from, to - from + 1));
        fitted[frame] = std::min(fitted[frame], highest + kMostOvershootDb);
    }
    return fitted;
}

} // namespace timbrel::analysis
