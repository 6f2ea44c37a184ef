#include "engine/studio/sources/partials/blend.h"

#include "engine/model/units.h"

#include <cmath>
#include <numeric>

namespace timbrel::studio::partials {
namespace {

// As shares of a ratio. Between zones a semitone is still the same partial; a morph may glide further.
constexpr float kZoneReach = 0.06F;
constexpr float kMorphReach = 0.15F;

/// Keeps a silent partial from having no say at all.
constexpr float kLeastStrength = 1e-6F;
constexpr float kMainStrength = 0.4F;
constexpr float kMostPeakLift = 8;

void padLines(LineList& lines)
{
    for (int line = kFirstPartial + lines.partialCount; line < paddedLines(lines.partialCount); ++line) {
        lines.ratios[line] = 1;
        lines.strengths[line] = lines.presence[line] = lines.anchorDb[line] = 0;
    }
}

/// A mean of roots wears down the peaks that the zones do not share, which would leave a dip between them.
/// The power goes back to the strong partials that lost it. Spread evenly, it made the keys between zones
/// brighter and noisier than the zones themselves.
void restorePower(std::span<const float> strengths, PerLine<float>& rootScales)
{
    const auto claimOf = [&](std::size_t line) { return line < kFirstPartial ? 0 : strengths[line]; };
    float power = 0;
    float claims = 0;
    for (std::size_t line = 0; line < strengths.size(); ++line) {
        power += strengths[line] * strengths[line];
        claims += strengths[line] * strengths[line] * claimOf(line);
    }
    // Where there is hardly a partial, as in a hiss, all the lines make up the rest.
    const float lift = std::clamp((1 - power) / (claims + kLeastStrength), 0.0F, kMostPeakLift);
    const float rest = 1 / std::max(power + lift * claims, 0.1F);
    for (std::size_t line = 0; line < strengths.size(); ++line)
        rootScales[line] *= std::pow(rest * (1 + lift * claimOf(line)), kBlendRoot / 2);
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
        const float nearness = std::max(0.0F, 1 - std::abs(a.ratios[i] - b.ratios[j]) / limit);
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
    for (std::size_t layer = 0; layer < mix.count; ++layer) {
        const ZoneMix::Share& share = mix.shares[layer];
        key += share.weight * static_cast<float>(share.zone->zone->key);
        tuneCents += share.weight * static_cast<float>(share.zone->zone->tuneCents);
        pan += share.weight * static_cast<float>(share.zone->zone->pan);
        addZone(layer);
    }
    padLines(lines);
    level();
    anchor();
}

void Blend::addZone(std::size_t layer)
{
    const PreparedZone& zone = *mix.shares[layer].zone;
    const float weight = mix.shares[layer].weight;
    const RatioList added{zone.partialCount, zone.zone->ratios.data(), zone.strengths.data() + kFirstPartial};
    LineMap moves;
    const int count = matchPartials(ratiosOf(lines), added, kZoneReach, moves, places[layer]);
    moveLines(moves, count, layer);
    for (int band = 0; band < kFirstPartial; ++band)
        lines.strengths[band] += weight * zone.strengths[band];
    for (int i = 0; i < added.count; ++i) {
        const std::size_t line = places[layer][kFirstPartial + i];
        const float strength = weight * (added.strengths[i] + kLeastStrength);
        lines.strengths[line] += strength;
        lines.ratios[line] += (added.ratios[i] - lines.ratios[line]) * (strength / lines.strengths[line]);
        lines.presence[line] += weight;
    }
}

/// The places in between are left empty.
void Blend::moveLines(const LineMap& to, int partialCount, std::size_t layers)
{
    for (PerLine<float>* values :
         {&lines.ratios, &lines.strengths, &lines.presence, &lines.rootScales, &lines.anchorDb}) {
        PerLine<float> before;
        std::copy_n(&(*values)[kFirstPartial], lines.partialCount, &before[kFirstPartial]);
        std::fill_n(&(*values)[kFirstPartial], partialCount, 0.0F);
        (*values)[kSpareLine] = 0;
        for (int line = kFirstPartial; line < kFirstPartial + lines.partialCount; ++line)
            (*values)[to[line]] = before[line];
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
    const int lineCount = kFirstPartial + lines.partialCount;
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
            roots[places[layer][line]] += weight * std::pow(zone.strengths[line], kBlendRoot);
    }
    PerLine<float> strengths;
    for (int line = 0; line < lineCount; ++line) {
        // What only some zones have soon fades, as the strays of one recording should. A main partial, such
        // as a bell's, fades no faster than its zone.
        const float presence = line < kFirstPartial ? 1 : lines.presence[line];
        const float fading = 3 - 2 * std::min(1.0F, lines.strengths[line] / (presence * kMainStrength));
        lines.rootScales[line] = presence > 0.999F ? 1 : std::pow(presence, fading * kBlendRoot - 1);
        strengths[line] = fromBlendRoot(roots[line] * lines.rootScales[line]);
    }
    restorePower(std::span(strengths).first(lineCount), lines.rootScales);
    for (std::size_t layer = 0; layer < mix.count; ++layer)
        gains[layer] *= static_cast<float>(dbToGain(loudnessDb * kBlendRoot));
}

void Blend::anchor()
{
    std::fill_n(lines.anchorDb.begin(), paddedLines(lines.partialCount), 0.0F);
    for (const ZoneMix::Share& share : mix.all()) {
        const float octaves = (key - static_cast<float>(share.zone->zone->key)) / 12;
        const OctaveCurve& outline = share.zone->outline;
        for (int line = kFirstPartial; std::abs(octaves) > 1e-3F && line < kFirstPartial + lines.partialCount;
             ++line) {
            const float place = std::log2(lines.ratios[line]) - kOutlineFirstOctave;
            lines.anchorDb[line] +=
                share.weight * std::clamp(outline.at(place + octaves) - outline.at(place), -30.0F, 20.0F);
        }
    }
}

void Blend::align(Blend& a, Blend& b)
{
    LineMap movesOfA;
    LineMap movesOfB;
    const int count = matchPartials(ratiosOf(a.lines), ratiosOf(b.lines), kMorphReach, movesOfA, movesOfB);
    a.moveLines(movesOfA, count, a.mix.count);
    b.moveLines(movesOfB, count, b.mix.count);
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
