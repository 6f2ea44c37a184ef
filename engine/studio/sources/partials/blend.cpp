#include "engine/studio/sources/partials/blend.h"

#include "engine/model/units.h"
#include "engine/studio/sources/partials/roots.h"

#include <cmath>
#include <numeric>

namespace timbrel::studio::partials {
namespace {

// As shares of a ratio. Between zones a semitone is still the same partial; a morph may glide further.
constexpr float kZoneReach = 0.06F;
constexpr float kMorphReach = 0.15F;

constexpr std::array kMatchedLists{&LineList::ratios, &LineList::strengths, &LineList::presence};
constexpr std::array kEveryList{&LineList::ratios, &LineList::strengths, &LineList::presence,
                                &LineList::rootScales, &LineList::anchorDb};

/// Also gives the outer partials neighbours that count for nothing.
void padLines(LineList& lines)
{
    lines.ratios[kFirstPartial - 1] = -1;
    for (int line = kFirstPartial + lines.partialCount; line <= paddedLines(lines.partialCount); ++line) {
        lines.ratios[line] = 1;
        lines.strengths[line] = lines.presence[line] = lines.rootScales[line] = lines.anchorDb[line] = 0;
    }
}

RatioList ratiosOf(const LineList& lines)
{
    return {lines.partialCount, &lines.ratios[kFirstPartial], &lines.strengths[kFirstPartial]};
}

} // namespace

int matchPartials(RatioList a, RatioList b, float reach, LineMap& placesOfA, LineMap& placesOfB)
{
    // Strength counts as well as nearness, or a weak stray would take the place of a harmonic beside it.
    const auto affinity = [&](int i, int j) {
        if (i >= a.count || j >= b.count)
            return 0.0F;
        const float limit = std::min(0.5F, reach * b.ratios[j]);
        const float distance = std::abs(a.ratios[i] - b.ratios[j]);
        if (distance >= limit)
            return 0.0F;
        const float nearness = 1 - distance / limit;
        return nearness * nearness * (kLeastStrength + std::min(a.strengths[i], b.strengths[j]));
    };
    std::iota(placesOfA.begin(), placesOfA.begin() + kFirstPartial, 0);
    std::iota(placesOfB.begin(), placesOfB.begin() + kFirstPartial, 0);
    int count = 0;
    for (int i = 0, j = 0; i < a.count || j < b.count; ++count) {
        bool takesA = j == b.count || (i < a.count && a.ratios[i] <= b.ratios[j]);
        bool takesB = !takesA;
        if (const float here = affinity(i, j); here > 0) {
            const float rivalInA = affinity(i + 1, j);
            const float rivalInB = affinity(i, j + 1);
            takesA = rivalInB <= std::max(here, rivalInA);
            takesB = !takesA || rivalInA <= here;
        }
        const auto place = static_cast<std::uint16_t>(std::min(kFirstPartial + count, kSpareLine));
        if (takesA)
            placesOfA[kFirstPartial + i++] = place;
        if (takesB)
            placesOfB[kFirstPartial + j++] = place;
    }
    return std::min(count, kMaxNotePartials);
}

void Blend::take(const ZoneMix& zones)
{
    mix = zones;
    inZoneOrder = mix.count == 1;
    key = tuneCents = pan = 0;
    lines.partialCount = 0;
    std::fill_n(lines.strengths.begin(), kFirstPartial, 0.0F);
    std::fill_n(lines.presence.begin(), kFirstPartial, 1.0F);
    for (std::size_t layer = 0; layer < mix.count; ++layer) {
        const ZoneMix::Share& share = mix.shares[layer];
        key += share.weight * static_cast<float>(share.zone->zone->key);
        tuneCents += share.weight * static_cast<float>(share.zone->zone->tuneCents);
        pan += share.weight * static_cast<float>(share.zone->zone->pan);
        addZone(layer);
    }
    padLines(lines);
    level();
    anchorLines(mix, key, lines);
}

void Blend::copy(const Blend& other)
{
    static_cast<BlendSummary&>(*this) = other;
    lines.partialCount = other.lines.partialCount;
    for (const auto list : kEveryList)
        std::copy_n((other.lines.*list).begin(), paddedLines(lines.partialCount) + 1, (lines.*list).begin());
    for (std::size_t layer = 0; layer < mix.count; ++layer)
        std::copy_n(other.places[layer].begin(), mix.shares[layer].zone->lineCount, places[layer].begin());
}

/// The first zone has nothing to be matched with.
void Blend::startWith(const PreparedZone& zone, float weight)
{
    lines.partialCount = zone.partialCount;
    std::ranges::copy(zone.zone->ratios, &lines.ratios[kFirstPartial]);
    std::iota(places[0].begin(), places[0].begin() + kFirstPartial, 0);
    for (int vector = kFirstPartial; vector < zone.lineCount; vector += kWidestVector) {
        std::array<float, kWidestVector> own;
        std::copy_n(&zone.strengths[vector], own.size(), own.begin());
        for (int i = 0; i < kWidestVector; ++i) {
            lines.strengths[vector + i] = weight * (own[i] + kLeastStrength);
            lines.presence[vector + i] = weight;
            places[0][vector + i] = static_cast<std::uint16_t>(vector + i);
        }
    }
}

void Blend::addZone(std::size_t layer)
{
    const PreparedZone& zone = *mix.shares[layer].zone;
    const float weight = mix.shares[layer].weight;
    const RatioList added{zone.partialCount, zone.zone->ratios.data(), zone.strengths.data() + kFirstPartial};
    for (int band = 0; band < kFirstPartial; ++band)
        lines.strengths[band] += weight * zone.strengths[band];
    if (layer == 0)
        return startWith(zone, weight);
    LineMap moves;
    const int count = matchPartials(ratiosOf(lines), added, kZoneReach, moves, places[layer]);
    moveLines(kMatchedLists, moves, count, layer);
    for (int i = 0; i < added.count; ++i) {
        const std::size_t line = places[layer][kFirstPartial + i];
        const float strength = weight * (added.strengths[i] + kLeastStrength);
        lines.strengths[line] += strength;
        lines.ratios[line] += (added.ratios[i] - lines.ratios[line]) * (strength / lines.strengths[line]);
        lines.presence[line] += weight;
    }
}

/// The places in between are left empty.
void Blend::moveLines(Lists lists, const LineMap& to, int partialCount, std::size_t layers)
{
    const int end = kFirstPartial + lines.partialCount;
    for (const auto list : lists) {
        PerLine<float>& values = lines.*list;
        PerLine<float> before;
        std::copy(&values[kFirstPartial], &values[end], &before[kFirstPartial]);
        std::fill_n(&values[kFirstPartial], partialCount, 0.0F);
        values[kSpareLine] = 0;
        for (int line = kFirstPartial; line < end; ++line)
            values[to[line]] = before[line];
    }
    lines.partialCount = partialCount;
    for (std::size_t layer = 0; layer < layers; ++layer)
        for (std::uint16_t& place :
             std::span(places[layer]).subspan(kFirstPartial, mix.shares[layer].zone->partialCount))
            place = place == kSpareLine ? place : to[place];
}

// Loudness is blended in dB, apart from the timbre: a loud zone would otherwise drown a soft one at once.
void Blend::level()
{
    if (mix.count < 2) {
        gains[0] = mix.count == 1 ? static_cast<float>(dbToGain(mix.shares[0].zone->zone->gainDb)) : 0;
        return;
    }
    const int lineCount = paddedLines(lines.partialCount);
    double loudnessDb = 0;
    PerLine<float> roots;
    std::fill_n(roots.begin(), lineCount, 0.0F);
    roots[kSpareLine] = 0;
    for (std::size_t layer = 0; layer < mix.count; ++layer) {
        const PreparedZone& zone = *mix.shares[layer].zone;
        const float weight = mix.shares[layer].weight;
        loudnessDb += weight * (zone.peakDb + zone.zone->gainDb);
        gains[layer] = weight * static_cast<float>(dbToGain(-zone.peakDb * kBlendRoot));
        for (int line = 0; line < kFirstPartial + zone.partialCount; ++line)
            roots[places[layer][line]] += weight * zone.strengthRoots[line];
    }
    scaleRoots(roots, lines);
    for (std::size_t layer = 0; layer < mix.count; ++layer)
        gains[layer] *= static_cast<float>(dbToGain(loudnessDb * kBlendRoot));
}

void Blend::align(Blend& a, Blend& b)
{
    LineMap movesOfA;
    LineMap movesOfB;
    const int count = matchPartials(ratiosOf(a.lines), ratiosOf(b.lines), kMorphReach, movesOfA, movesOfB);
    a.moveLines(kEveryList, movesOfA, count, a.mix.count);
    b.moveLines(kEveryList, movesOfB, count, b.mix.count);
    a.inZoneOrder = b.inZoneOrder = false;
    for (int line = kFirstPartial; line < kFirstPartial + count; ++line) {
        if (a.lines.ratios[line] == 0)
            a.lines.ratios[line] = b.lines.ratios[line];
        else if (b.lines.ratios[line] == 0)
            b.lines.ratios[line] = a.lines.ratios[line];
    }
    padLines(a.lines);
    padLines(b.lines);
}

} // namespace timbrel::studio::partials
