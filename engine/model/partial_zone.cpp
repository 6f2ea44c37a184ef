#include "engine/model/partial_zone.h"

#include "engine/model/parameters.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace timbrel {
namespace {

constexpr double kMelCornerHz = 700;
constexpr double kLowestNoiseHz = 20;
constexpr double kHighestNoiseHz = 20000;

double melsPerNoiseBand()
{
    return std::log((kMelCornerHz + kHighestNoiseHz) / (kMelCornerHz + kLowestNoiseHz)) / kNoiseBandCount;
}

template <typename Number>
void roundToParts(Number& value, double partsOfOne)
{
    value = static_cast<Number>(std::round(value * partsOfOne) / partsOfOne);
}

template <typename Visit>
void forEachZoneLevel(PartialZone& zone, const Visit& visit)
{
    for (PartialFrame& frame : zone.frames) {
        std::ranges::for_each(frame.levelsDb, visit);
        std::ranges::for_each(frame.noiseDb, visit);
    }
}

float peakLevelDb(PartialZone& zone)
{
    float peak = kSilentDb;
    forEachZoneLevel(zone, [&](float db) { peak = std::max(peak, db); });
    return peak;
}

void moveIntoGain(PartialZone& zone, float db)
{
    zone.gainDb += db;
    forEachZoneLevel(zone, [&](float& level) { level = level == kSilentDb ? level : level - db; });
}

void sortPartials(PartialZone& zone)
{
    if (std::ranges::is_sorted(zone.ratios))
        return;
    std::vector<std::size_t> order(zone.ratios.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(zone.ratios[i], i); });
    const auto reorder = [&](std::vector<float>& values) {
        const std::vector<float> before = values;
        std::ranges::transform(order, values.begin(), [&](std::size_t i) { return before[i]; });
    };
    reorder(zone.ratios);
    for (PartialFrame& frame : zone.frames)
        reorder(frame.levelsDb);
}

/// A small zone can afford tenths. In a large one, only the loud levels get more than whole decibels.
double levelPartsOfOne(float db, std::size_t levelCount)
{
    if (levelCount <= 1024)
        return 10;
    return levelCount <= 8192 && db > -24 ? 2 : 1;
}

} // namespace

double noiseBandEdgeHz(double edge)
{
    return (kMelCornerHz + kLowestNoiseHz) * std::exp(edge * melsPerNoiseBand()) - kMelCornerHz;
}

double noiseBandEdgeAt(double hz)
{
    return std::log((kMelCornerHz + hz) / (kMelCornerHz + kLowestNoiseHz)) / melsPerNoiseBand();
}

float PartialZone::pitchCentsAt(double timeMs) const
{
    if (pitchCents.empty())
        return 0;
    const double place = std::clamp(timeMs / pitchStepMs, 0.0, static_cast<double>(pitchCents.size() - 1));
    const auto point = static_cast<std::size_t>(place);
    const float next = pitchCents[std::min(point + 1, pitchCents.size() - 1)];
    return pitchCents[point] + (next - pitchCents[point]) * static_cast<float>(place - std::floor(place));
}

PartialFrame PartialZone::frameAt(double timeMs) const
{
    const auto after = std::ranges::upper_bound(frames, timeMs, {}, &PartialFrame::timeMs);
    PartialFrame frame = after == frames.begin() ? *after : *(after - 1);
    if (after != frames.begin() && after != frames.end()) {
        const auto share = static_cast<float>((timeMs - frame.timeMs) / (after->timeMs - frame.timeMs));
        const auto blend = [share](float from, float to) { return from + share * (to - from); };
        std::ranges::transform(frame.levelsDb, after->levelsDb, frame.levelsDb.begin(), blend);
        std::ranges::transform(frame.noiseDb, after->noiseDb, frame.noiseDb.begin(), blend);
    }
    frame.timeMs = static_cast<float>(timeMs);
    return frame;
}

void tidy(PartialZone& zone)
{
    for (float& ratio : zone.ratios) {
        ratio = static_cast<float>(kPartialRatioSpec.constrain(ratio));
        // Five figures or more: a tenth of a cent at worst.
        roundToParts(ratio, std::pow(10.0, 4 - std::min(1.0F, std::floor(std::log10(ratio)))));
    }
    sortPartials(zone);
    if (const float peak = peakLevelDb(zone); peak > 0)
        moveIntoGain(zone, std::ceil(peak));
    const std::size_t levelCount = zone.ratios.size() * zone.frames.size();
    forEachZoneLevel(zone, [&](float& db) {
        db = db > kSilentDb ? db : kSilentDb;
        roundToParts(db, levelPartsOfOne(db, levelCount));
    });
    for (PartialFrame& frame : zone.frames)
        roundToParts(frame.timeMs, 10);
    const auto repeats = std::ranges::unique(zone.frames, {}, &PartialFrame::timeMs);
    zone.frames.erase(repeats.begin(), repeats.end());
    for (float& cents : zone.pitchCents)
        cents = static_cast<float>(std::round(kPitchPointSpec.constrain(cents)));
    if (std::ranges::all_of(zone.pitchCents, [](float cents) { return cents == 0; }))
        zone.pitchCents.clear();
    for (double* value : {&zone.gainDb, &zone.tuneCents, &zone.holdStartMs, &zone.holdEndMs, &zone.releaseMs})
        roundToParts(*value, 10);
    for (const Parameter<PartialZone>& parameter : parametersOf<PartialZone>())
        parameter.set(zone, parameter.spec.constrain(parameter.get(zone)));
    zone.holdEndMs = std::max(zone.holdEndMs, zone.holdStartMs);
}

void normalise(PartialZone& zone)
{
    if (const float peak = peakLevelDb(zone); peak > kSilentDb)
        moveIntoGain(zone, peak);
    tidy(zone);
}

void moveKeepingPitch(PartialZone& zone, int key)
{
    for (float& ratio : zone.ratios)
        ratio *= static_cast<float>(std::exp2((zone.key - key) / 12.0));
    zone.key = key;
    tidy(zone);
}

} // namespace timbrel
