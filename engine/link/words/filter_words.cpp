#include "engine/link/words/filter_words.h"

#include "engine/link/usb/protocol.h"
#include "engine/link/words/quantise.h"
#include "engine/module/fixed_point.h"
#include "engine/module/tables.h"

#include <algorithm>
#include <cmath>

namespace timbrel::link {
namespace {

constexpr int kSlopeUnit = 32; ///< A slope of one level unit for each Hz.
constexpr int kSteepestSlope = 32736;

/// The original editor rounds its band edges down, where the firmware rounds them to nearest.
module::FilterWords originalWords(const std::array<double, kBandCount>& gains)
{
    module::FilterWords words;
    for (int b = 0; b < kBandCount; ++b)
        words[b].level = levelWord(gains[b]);
    for (int b = 0; b + 1 < kBandCount; ++b) {
        const int widthHz = static_cast<int>(bandHz(b + 1)) - static_cast<int>(bandHz(b));
        const int slope = kSlopeUnit * (words[b + 1].level - words[b].level) / widthHz;
        words[b].slope = toSignedWord(std::min(slope, kSteepestSlope));
    }
    return words;
}

/// How far the module follows a band's line. K15: most bands take over a few Hz before their edge.
struct BandReach {
    int backHz = 0;
    int forwardHz = 0;
};

std::array<BandReach, kBandCount> measureBandReaches()
{
    const module::Tables& tables = module::tables();
    std::array<BandReach, kBandCount> reaches{};
    for (int hz = module::kLowestFilterHz; hz <= module::kHighestFilterHz; ++hz) {
        const int band = tables.bandOf(hz);
        reaches[band].backHz = std::max(reaches[band].backHz, tables.edge[band] - hz);
        reaches[band].forwardHz = std::max(reaches[band].forwardHz, hz - tables.edge[band]);
    }
    return reaches;
}

/// The nearest slope to `wanted` whose line stays within 0..65535 over the band's whole reach.
module::SignedWord safeSlope(double wanted, int level, BandReach reach)
{
    // Before the edge the distance wraps, and only a multiple of 32 makes the error wrap away too.
    const int step = reach.backHz > 0 ? kSlopeUnit : 1;
    const auto limit = [](int room, int hz) { return hz > 0 ? kSlopeUnit * room / hz : kSteepestSlope; };
    const int above = module::kFull - level;
    const int steepest = wanted > 0 ? std::min(limit(above, reach.forwardHz), limit(level, reach.backHz))
                                    : std::min(limit(level, reach.forwardHz), limit(above, reach.backHz));
    const int steps =
        std::min<int>(toWord(std::abs(wanted) / step), std::min(steepest, kSteepestSlope) / step);
    return toSignedWord(std::copysign(steps * step, wanted));
}

module::FilterWords safeWords(const std::array<double, kBandCount>& gains)
{
    static const std::array<BandReach, kBandCount> reaches = measureBandReaches();
    std::array<double, kBandCount> gainsPerHz{};
    double highest = 1; // A falling line that is followed backwards rises above its band.
    for (int b = 0; b + 1 < kBandCount; ++b) {
        gainsPerHz[b] = (gains[b + 1] - gains[b]) / (module::tables().edge[b + 1] - module::tables().edge[b]);
        highest = std::max(highest, gains[b] - gainsPerHz[b] * reaches[b].backHz);
    }
    module::FilterWords words;
    for (int b = 0; b < kBandCount; ++b) {
        const module::Word level = levelWord(gains[b] / highest);
        words[b].level = isReservedWord(level) ? kReservedWordStandIn : level;
        words[b].slope =
            safeSlope(kSlopeUnit * module::kFull * gainsPerHz[b] / highest, words[b].level, reaches[b]);
    }
    return words;
}

} // namespace

module::FilterWords filterWordsOf(const BodyFilter& filter)
{
    const std::array<double, kBandCount> gains = filter.normalisedGains();
    return filter.slopes == FilterSlopes::Safe ? safeWords(gains) : originalWords(gains);
}

} // namespace timbrel::link
