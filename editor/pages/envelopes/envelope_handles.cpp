#include "editor/pages/envelopes/envelope_handles.h"

#include "editor/pages/envelopes/level_scale.h"
#include "engine/model/section_length.h"
#include "engine/model/units.h"

#include <cmath>
#include <numbers>

namespace timbrel::editor {
namespace {

using HandleKind = EnvelopeHandle::Kind;

/// The time to half way, for each millisecond of ramp time.
double halfWayShare(const Segment& segment, double startLevel)
{
    return segment.shape == Shape::Linear ? std::abs(segment.target - startLevel) / 2 : std::numbers::ln2;
}

bool visiblyMoves(const Stretch& stretch, const LevelScale& scale)
{
    return stretch.reached && stretch.segment.shape != Shape::Hold &&
           std::abs(scale.heightOf(stretch.segment.target) - scale.heightOf(stretch.startLevel)) > 0.04;
}

void setHalfWayMs(Segment& segment, double startLevel, double ms)
{
    if (const double share = halfWayShare(segment, startLevel); share > 0)
        segment.timeMs = std::clamp(ms / share, 0.0, kStillMs);
}

double levelAtY(const Timeline& timeline, EnvelopeId envelope, double y)
{
    const double height = (timeline.y(0) - y) / (timeline.y(0) - timeline.y(1));
    return std::clamp(levelScaleOf(envelope).levelAtHeight(height), 0.0, 1.0);
}

/// The sections that merely stayed at this one's target go with it, as a sustain level does with its decay.
void carryTarget(Envelope& edited, EnvelopeId envelope, SectionId section, const PerSection<Stretch>& before)
{
    const std::size_t end = envelope == EnvelopeId::Amplitude ? indexOf(SectionId::Release) : kSectionCount;
    for (std::size_t next = indexOf(section) + 1; next < end; ++next) {
        if (before[next].segment.target != before[section].segment.target ||
            visiblyMoves(before[next], levelScaleOf(envelope)))
            return;
        edited.segments[next].target = edited.segments[section].target;
    }
}

void moveEnd(Patch& patch, EnvelopeId envelope, const EnvelopeHandle& handle, const Timeline& timeline,
             QPointF to)
{
    const PerSection<Stretch> stretches = stretchesOf(patch, envelope);
    const Stretch& before = stretches[handle.section];
    Segment& segment = patch.envelopes[envelope].segments[handle.section];
    double ms = before.ms;
    if (!before.endless && to.x() != handle.point.x()) {
        ms = timeline.lengthEndingAt(handle.section, to.x());
        setSectionLength(patch, handle.section, ms, envelope);
    }
    if (to.y() == handle.point.y())
        return;
    const double halfWayMs = segment.timeMs * halfWayShare(segment, before.startLevel);
    segment.target = levelAtY(timeline, envelope, to.y());
    carryTarget(patch.envelopes[envelope], envelope, handle.section, stretches);
    if (segment.shape == Shape::Hold)
        segment.shape = Shape::Exponential;
    // A ramp that could not be seen before is given a time that gets it there within the section.
    const double arrivingMs = ms / (segment.shape == Shape::Linear ? 2 : 7);
    setHalfWayMs(segment, before.startLevel,
                 visiblyMoves(before, levelScaleOf(envelope)) ? halfWayMs : arrivingMs);
}

} // namespace

std::vector<EnvelopeHandle> handlesOf(const Patch& patch, EnvelopeId envelope, const Timeline& timeline)
{
    const LevelScale& scale = levelScaleOf(envelope);
    const auto at = [&](double x, double level) { return QPointF(x, timeline.y(scale.heightOf(level))); };
    const PerSection<Stretch> stretches = stretchesOf(patch, envelope);
    std::vector<EnvelopeHandle> handles{{HandleKind::Start, SectionId::Attack,
                                         at(timeline.left(SectionId::Attack), stretches[0].startLevel)}};
    for (const SectionId section : kSectionIds) {
        const Stretch& stretch = stretches[section];
        const Segment& segment = stretch.segment;
        if (visiblyMoves(stretch, scale)) {
            const double ms =
                std::min(segment.timeMs * halfWayShare(segment, stretch.startLevel), 0.9 * stretch.ms);
            handles.push_back({HandleKind::Ramp, section,
                               at(timeline.left(section) + ms * timeline.pixelsPerMs(section),
                                  ms > 0 ? stretch.levelAt(ms) : (stretch.startLevel + segment.target) / 2)});
        }
        if (stretch.reached)
            handles.push_back({HandleKind::End, section,
                               at(timeline.right(section),
                                  segment.shape == Shape::Hold ? stretch.startLevel : segment.target)});
    }
    return handles;
}

void moveHandle(Patch& patch, EnvelopeId envelope, const EnvelopeHandle& handle, const Timeline& timeline,
                QPointF to)
{
    if (handle.kind == HandleKind::End)
        moveEnd(patch, envelope, handle, timeline, to);
    else if (handle.kind == HandleKind::Start && to.y() != handle.point.y())
        patch.envelopes[envelope].initial = levelAtY(timeline, envelope, to.y());
    else if (handle.kind == HandleKind::Ramp && to.x() != handle.point.x())
        setHalfWayMs(patch.envelopes[envelope].segments[handle.section],
                     stretchesOf(patch, envelope)[handle.section].startLevel,
                     (to.x() - timeline.left(handle.section)) / timeline.pixelsPerMs(handle.section));
}

void resetHandle(Patch& patch, EnvelopeId envelope, const EnvelopeHandle& handle)
{
    const Envelope plain = defaultEnvelopes()[envelope];
    Segment& segment = patch.envelopes[envelope].segments[handle.section];
    if (handle.kind == HandleKind::Start)
        patch.envelopes[envelope].initial = plain.initial;
    else if (handle.kind == HandleKind::Ramp)
        segment.timeMs = plain.segments[handle.section].timeMs;
    else
        segment.target = plain.segments[handle.section].target;
}

QString describeHandle(const Patch& patch, EnvelopeId envelope, const EnvelopeHandle& handle)
{
    const auto levelText = [envelope](double level) {
        const bool inDb = envelope == EnvelopeId::Amplitude && level > 0;
        return levelScaleOf(envelope).format(level) +
               (inDb ? QString(" (%1 dB)").arg(gainToDb(level), 0, 'f', 1) : "");
    };
    const auto timeText = [](double ms) { return toQt(parameterNamed<Segment>("timeMs").spec.format(ms)); };
    const Segment& segment = patch.envelopes[envelope].segments[handle.section];
    const double lengthMs = patch.sections[handle.section].lengthMs;
    if (handle.kind == HandleKind::Start)
        return "Start at " + levelText(patch.envelopes[envelope].initial);
    if (handle.kind == HandleKind::Ramp)
        return "Ramp time " + timeText(segment.timeMs);
    return (lengthMs > 0 ? timeText(lengthMs) + ", to " : "To ") + levelText(segment.target);
}

} // namespace timbrel::editor
