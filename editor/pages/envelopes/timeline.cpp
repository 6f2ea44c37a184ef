#include "editor/pages/envelopes/timeline.h"

#include "editor/pages/envelopes/level_scale.h"
#include "engine/model/key_scaling.h"

#include <cmath>

namespace timbrel::editor {
namespace {

/// Keeps the shortest section wide enough for its name.
constexpr double kLeastWeight = 2;

double weightOfLength(double ms)
{
    return kLeastWeight + std::cbrt(ms);
}

} // namespace

double Stretch::levelAt(double elapsedMs) const
{
    return reached ? levelAfter(segment, startLevel, elapsedMs) : startLevel;
}

PerSection<Stretch> stretchesOf(const Patch& patch, EnvelopeId envelope, double semitonesFromSplit)
{
    PerSection<Stretch> stretches;
    double level = patch.envelopes[envelope].initial;
    bool held = false;
    for (const SectionId section : kSectionIds) {
        const double ms = scaledLengthMs(patch.sections[section], semitonesFromSplit);
        stretches[section] = {
            .segment = scaledSegment(patch.envelopes[envelope].segments[section], semitonesFromSplit),
            .startLevel = level,
            .ms = ms > 0 ? ms : kHeldMs,
            .endless = ms <= 0,
            .reached = !held || section == SectionId::Release};
        level = stretches[section].levelAt(stretches[section].ms);
        held = held || ms <= 0;
    }
    return stretches;
}

Timeline::Timeline(const Patch& patch, const QRectF& area, double pixelsPerWeight) : area_(area)
{
    double total = 0;
    for (const SectionId section : kSectionIds) {
        const double ms = scaledLengthMs(patch.sections[section], 0);
        ms_[section] = ms > 0 ? ms : kHeldMs;
        total += weightOfLength(ms_[section]);
    }
    constexpr double roomToDrag = 0.95;
    const double fitting = area.width() / total;
    pixelsPerWeight_ = pixelsPerWeight > 0 ? std::min(pixelsPerWeight, fitting) : roomToDrag * fitting;
    edges_[0] = area.left();
    for (std::size_t i = 0; i < kSectionCount; ++i)
        edges_[i + 1] = edges_[i] + pixelsPerWeight_ * weightOfLength(ms_[i]);
}

double Timeline::lengthEndingAt(SectionId section, double x) const
{
    const double root = (x - left(section)) / pixelsPerWeight_ - kLeastWeight;
    return std::clamp(std::round(root * root * root), 1.0,
                      parameterNamed<Section>("lengthMs").spec.range.high);
}

QPolygonF Timeline::curveOf(const PerSection<Stretch>& stretches, EnvelopeId envelope) const
{
    const LevelScale& scale = levelScaleOf(envelope);
    QPolygonF points;
    double start = area_.left();
    for (const SectionId section : kSectionIds) {
        const Stretch& stretch = stretches[section];
        // The key is let go at the same moment on every note.
        const double end =
            stretch.endless ? std::max(start, right(section)) : start + stretch.ms * pixelsPerMs(section);
        const double width = std::min(end, area_.right()) - start;
        const int steps = static_cast<int>(std::ceil(width / 2));
        for (int step = 0; steps > 0 && step <= steps; ++step) {
            const double along = width * step / steps;
            points << QPointF(start + along,
                              y(scale.heightOf(stretch.levelAt(stretch.ms * along / (end - start)))));
        }
        start = end;
    }
    return points;
}

} // namespace timbrel::editor
