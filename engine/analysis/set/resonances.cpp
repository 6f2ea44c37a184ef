#include "engine/analysis/set/resonances.h"

#include "engine/analysis/signal/audio.h"
#include "engine/studio/sources/partials/prepared_zone.h"

#include <algorithm>
#include <cmath>

namespace timbrel::analysis {
namespace {

using studio::partials::PreparedZone;

constexpr double kComparedHarmonics = 40;
constexpr double kLeastOvertoneShare = 0.01;
constexpr float kComparedOutlineDb = -55;

/// How badly one zone's outline foretells another's harmonics.
double outlineErrorDb(const PreparedZone& from, const PreparedZone& to, double anchor)
{
    const auto octaves = static_cast<float>(anchor * (to.zone->key - from.zone->key) / 12);
    std::vector<double> misses;
    // Above its last partial an outline is only a guess.
    const auto topOf = [](const PreparedZone& each) {
        return each.partialCount > 0 ? each.zone->ratios.back() : 1.0;
    };
    const double top = std::clamp(
        std::min(topOf(to), topOf(from) * std::exp2(std::min(from.zone->key - to.zone->key, 0) / 12.0)), 1.0,
        kComparedHarmonics);
    for (int harmonic = 1; harmonic <= top; ++harmonic) {
        const float place = std::log2(static_cast<float>(harmonic)) - studio::partials::kOutlineFirstOctave;
        const float wanted = to.outline.at(place);
        if (wanted > kComparedOutlineDb || harmonic == 1)
            misses.push_back(std::max(from.outline.at(place + octaves), kComparedOutlineDb - 10) - wanted);
    }
    double total = 0;
    for (const double miss : misses)
        total += std::abs(miss);
    return total / static_cast<double>(misses.size());
}

/// The share of a zone's power that is in its harmonics above the first.
double overtoneShare(const PreparedZone& zone)
{
    double share = 0;
    for (int i = 0; i < zone.partialCount; ++i)
        if (const float ratio = zone.zone->ratios[i];
            ratio > 1.5F && std::abs(ratio - std::round(ratio)) < 0.1F)
            share += std::pow(zone.strengths[studio::partials::kFirstPartial + i], 2);
    return share;
}

} // namespace

double anchorOf(const PartialZones& zones)
{
    std::vector<PartialZones::Shared> sorted(zones.all().begin(), zones.all().end());
    std::ranges::sort(sorted, {}, [](const auto& zone) { return std::pair(zone->velocity, zone->key); });
    const std::vector<PreparedZone> prepared(sorted.begin(), sorted.end());
    // A bar's outline is only its knock, and would decide by chance.
    std::vector<double> shares(prepared.size());
    std::ranges::transform(prepared, shares.begin(), overtoneShare);
    if (median(shares) < kLeastOvertoneShare)
        return 0;
    std::pair<double, double> best{INFINITY, 0};
    // Reading an outline between its harmonics smooths it, which flatters the middle way.
    for (const auto& [anchor, handicap] : {std::pair{0.0, 0.95}, {0.5, 1.1}, {1.0, 1.0}}) {
        double error = 0;
        for (std::size_t i = 1; i < prepared.size(); ++i)
            if (sorted[i]->velocity == sorted[i - 1]->velocity)
                error += outlineErrorDb(prepared[i - 1], prepared[i], anchor) +
                         outlineErrorDb(prepared[i], prepared[i - 1], anchor);
        best = std::min(best, {handicap * error, anchor});
    }
    return best.second;
}

} // namespace timbrel::analysis
