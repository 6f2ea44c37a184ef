#include "editor/spectra/zone_edits.h"

#include "engine/model/midi.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace timbrel::editor {
namespace {

std::span<float> levelsIn(PartialFrame& frame, ZoneLayer layer)
{
    return layer == ZoneLayer::Noise ? std::span<float>(frame.noiseDb) : std::span<float>(frame.levelsDb);
}

/// The first line under the brush, and the one after the last.
std::pair<int, int> linesUnder(const PartialZone& zone, const Dab& dab)
{
    if (dab.layer == ZoneLayer::Partials) {
        const auto indexOf = [&](double ratio) {
            return static_cast<int>(std::ranges::lower_bound(zone.ratios, ratio) - zone.ratios.begin());
        };
        return {indexOf(dab.lowRatio), indexOf(dab.highRatio)};
    }
    const auto bandAt = [&](double ratio, int offset) {
        const double edge = noiseBandEdgeAt(std::max(ratio, 0.0) * keyToHz(zone.key));
        return std::clamp(static_cast<int>(std::floor(edge)) + offset, 0, kNoiseBandCount);
    };
    return {bandAt(dab.lowRatio, 0), bandAt(dab.highRatio, 1)};
}

} // namespace

void applyDab(PartialZone& zone, const Dab& dab)
{
    const auto [first, end] = linesUnder(zone, dab);
    if (first >= end)
        return;
    const double widthMs = dab.toMs - dab.fromMs;
    const double middleMs = dab.fromMs + widthMs / 2;
    if (dab.stroke != Stroke::Smooth)
        for (const double ms : {middleMs, middleMs - widthMs, middleMs + widthMs})
            provideFrame(zone, std::max(ms, 0.0), 0.45 * widthMs);

    std::vector<PartialFrame> before = zone.frames;
    const int last = static_cast<int>(before.size()) - 1;
    const int nearest = nearestFrame(zone, middleMs);
    const auto was = [&](int frame, int line) {
        const std::span<const float> levels = levelsIn(before[std::clamp(frame, 0, last)], dab.layer);
        return levels[std::clamp(line, 0, static_cast<int>(levels.size()) - 1)];
    };
    for (int frame = 0; frame <= last; ++frame) {
        if (frame != nearest && std::abs(before[frame].timeMs - middleMs) > widthMs / 2)
            continue;
        for (int line = first; line < end; ++line) {
            float& level = levelsIn(zone.frames[frame], dab.layer)[line];
            if (dab.stroke == Stroke::Smooth)
                level = (4 * level + was(frame - 1, line) + was(frame + 1, line) + was(frame, line - 1) +
                         was(frame, line + 1)) /
                        8;
            else
                level = dab.stroke == Stroke::Paint ? dab.levelDb : kSilentDb;
        }
    }
}

void providePartial(PartialZone& zone, double ratio, double lowRatio, double highRatio)
{
    const auto above = std::ranges::lower_bound(zone.ratios, lowRatio);
    if (std::ssize(zone.ratios) >= kMaxPartials || (above != zone.ratios.end() && *above < highRatio))
        return;
    const auto index = above - zone.ratios.begin();
    zone.ratios.insert(above, static_cast<float>(ratio));
    for (PartialFrame& frame : zone.frames)
        frame.levelsDb.insert(frame.levelsDb.begin() + index, kSilentDb);
}

void provideFrame(PartialZone& zone, double timeMs, double reachMs)
{
    if (std::ssize(zone.frames) >= kMaxZoneFrames ||
        std::abs(zone.frames[nearestFrame(zone, timeMs)].timeMs - timeMs) <= std::max(reachMs, 0.1))
        return;
    PartialFrame frame = zone.frameAt(timeMs);
    zone.frames.insert(std::ranges::upper_bound(zone.frames, timeMs, {}, &PartialFrame::timeMs),
                       std::move(frame));
}

int nearestFrame(const PartialZone& zone, double timeMs)
{
    const auto distance = [&](const PartialFrame& frame) { return std::abs(frame.timeMs - timeMs); };
    return static_cast<int>(std::ranges::min_element(zone.frames, {}, distance) - zone.frames.begin());
}

std::optional<int> nearestPartial(const PartialZone& zone, double ratio)
{
    if (zone.ratios.empty())
        return std::nullopt;
    const auto distance = [&](float own) { return std::abs(own - ratio); };
    return static_cast<int>(std::ranges::min_element(zone.ratios, {}, distance) - zone.ratios.begin());
}

double noiseEdgeRatio(const PartialZone& zone, double edge)
{
    return noiseBandEdgeHz(edge) / keyToHz(zone.key);
}

} // namespace timbrel::editor
