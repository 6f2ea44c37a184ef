#include "editor/pages/envelopes/envelope_graph.h"

#include "editor/pages/envelopes/idle_reasons.h"
#include "editor/pages/envelopes/level_scale.h"

#include <QKeyEvent>

namespace timbrel::editor {
namespace {

constexpr double kGrabPixels = 16;
/// A drag along one axis leaves the other alone until the mouse has strayed this far.
constexpr double kStrayPixels = 3;
constexpr int kScalingSemitones = 24;

} // namespace

EnvelopeGraph::EnvelopeGraph(Context& context)
    : Graph(context, "envelope", "Envelope",
            "Drag a ring to set a section's time and target, and a dot to set its ramp time. "
            "Keys: Space picks the next point, and the arrows move it.")
{
}

void EnvelopeGraph::setEnvelope(EnvelopeId envelope)
{
    envelope_ = envelope;
    update();
}

QRectF EnvelopeGraph::plot() const
{
    return QRectF(rect()).adjusted(78, 32, -10, -26);
}

Timeline EnvelopeGraph::timeline() const
{
    return {document().patch(), plot(), grab_ ? grab_->timeline.pixelsPerWeight() : 0};
}

std::vector<EnvelopeHandle> EnvelopeGraph::handles() const
{
    return handlesOf(document().patch(), envelope_, timeline());
}

std::optional<EnvelopeHandle> EnvelopeGraph::handleNear(QPointF point) const
{
    const auto distance = [point](const EnvelopeHandle& handle) {
        return QLineF(point, handle.point).length();
    };
    const EnvelopeHandle nearest = std::ranges::min(handles(), {}, distance);
    return distance(nearest) <= kGrabPixels ? std::optional(nearest) : std::nullopt;
}

std::optional<EnvelopeHandle> EnvelopeGraph::activeHandle() const
{
    if (grab_ || hasKeyboardFocus())
        for (const EnvelopeHandle& handle : handles())
            if (handle.isSame(cursor_))
                return handle;
    return pointer() && !grab_ ? handleNear(*pointer()) : std::nullopt;
}

bool EnvelopeGraph::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    if (const auto handle = handleNear(point)) {
        cursor_ = *handle;
        grab_ = Grab{*handle, handle->point - point, document().patch(), timeline()};
    }
    return grab_.has_value();
}

void EnvelopeGraph::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    QPointF to = point + grab_->offset;
    const QPointF from = grab_->handle.point;
    if (std::abs(to.x() - from.x()) < kStrayPixels)
        to.setX(from.x());
    if (std::abs(to.y() - from.y()) < kStrayPixels)
        to.setY(from.y());
    move(*grab_, to);
}

void EnvelopeGraph::move(const Grab& grab, QPointF to)
{
    if (grab.patch.name != document().patch().name) // A program change came in.
        return;
    document().editPatch(toQt(nameOf(envelope_).label) + " envelope", [&](Patch& patch) {
        patch.sections = grab.patch.sections;
        patch.envelopes[envelope_] = grab.patch.envelopes[envelope_];
        moveHandle(patch, envelope_, grab.handle, grab.timeline, to);
    });
}

void EnvelopeGraph::release()
{
    grab_.reset();
}

void EnvelopeGraph::doubleClick(QPointF point)
{
    if (const auto handle = handleNear(point))
        document().editPatch("Reset point", [&](Patch& patch) { resetHandle(patch, envelope_, *handle); });
}

void EnvelopeGraph::keyPressEvent(QKeyEvent* event)
{
    const std::vector<EnvelopeHandle> all = handles();
    auto at =
        std::ranges::find_if(all, [this](const EnvelopeHandle& handle) { return handle.isSame(cursor_); });
    if (at == all.end())
        at = all.begin();
    const QPointF step = arrowDirection(*event) * (event->modifiers() & Qt::ShiftModifier ? 1 : 5);
    if (event->key() == Qt::Key_Space)
        cursor_ = at + 1 == all.end() ? all.front() : at[1];
    else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        doubleClick(at->point);
    else if (!step.isNull())
        document().inBurst(this, [&] { move({*at, {}, document().patch(), timeline()}, at->point + step); });
    else
        Graph::keyPressEvent(event);
}

void EnvelopeGraph::paint(Painter& painter)
{
    const Timeline line = timeline();
    const QString idle = whyIdle(document(), envelope_);
    const QColor colour = idle.isEmpty() ? theme::kAccent : theme::kIdle;
    painter.well(rect());
    paintGrid(painter, line);
    const QPolygonF curve = line.curveOf(stretchesOf(document().patch(), envelope_), envelope_);
    painter.fillUnder(curve, line.y(0), colour);
    paintKeyScaling(painter, line);
    paintTargets(painter, line, colour);
    painter.curve(curve, colour);
    paintPlayheads(painter, line);
    painter.text(plot(), idle, theme::kWarning);
    paintHandles(painter, colour);
}

void EnvelopeGraph::paintGrid(Painter& painter, const Timeline& timeline) const
{
    const LevelScale& scale = levelScaleOf(envelope_);
    const QRectF area = plot();
    for (const double shown : scale.gridLines) {
        const double y = timeline.y(scale.spec.positionOf(shown));
        painter.horizontal(y, area.left(), area.right());
        painter.text(QRectF(2, y - 8, area.left() - 11, 16), toQt(scale.spec.format(shown)),
                     theme::kFaintText, Qt::AlignRight);
    }
    const PerSection<Stretch> stretches = stretchesOf(document().patch(), envelope_);
    for (const SectionId section : kSectionIds) {
        const Stretch& stretch = stretches[section];
        const QRectF band(timeline.left(section), 4, timeline.right(section) - timeline.left(section), 18);
        const QString length = !stretch.reached ? "not reached"
                               : !stretch.endless
                                   ? toQt(parameterNamed<Section>("lengthMs").spec.format(stretch.ms))
                               : section == SectionId::Release ? "never ends (2 s shown)"
                                                               : "while held (2 s shown)";
        painter.vertical(band.right(), 8, height() - 8, theme::kRaised);
        painter.text(band, toQt(nameOf(section).label));
        painter.text(band.translated(0, height() - 25), length, theme::kFaintText);
    }
}

void EnvelopeGraph::paintKeyScaling(Painter& painter, const Timeline& timeline) const
{
    const Patch& patch = document().patch();
    const QPolygonF plain = timeline.curveOf(stretchesOf(patch, envelope_), envelope_);
    QRectF legend(plot().right() - 130, plot().top() + 8, 90, 15);
    for (const int offset : {kScalingSemitones, -kScalingSemitones}) {
        const int key = std::clamp(patch.splitKey + offset, 0, kMidiKeyCount - 1);
        const QPolygonF curve =
            timeline.curveOf(stretchesOf(patch, envelope_, key - patch.splitKey), envelope_);
        const bool bothLevel = curve.boundingRect().united(plain.boundingRect()).height() < 1;
        if (curve == plain || bothLevel)
            continue;
        const QColor colour = offset > 0 ? theme::series(4) : theme::kBlue;
        painter.curve(curve, colour, 1);
        painter.text(legend, (offset > 0 ? "High note " : "Low note ") + toQt(keyName(key)), colour,
                     Qt::AlignRight);
        legend.translate(0, 15);
    }
}

/// Ties a ring to its curve where the section ends before the target is reached.
void EnvelopeGraph::paintTargets(Painter& painter, const Timeline& timeline, const QColor& colour) const
{
    const PerSection<Stretch> stretches = stretchesOf(document().patch(), envelope_);
    painter.setPen(QPen(theme::faded(colour, 0.7), 1, Qt::DotLine));
    for (const EnvelopeHandle& handle : handles())
        if (const Stretch& stretch = stretches[handle.section]; handle.kind == EnvelopeHandle::Kind::End)
            painter.drawLine(handle.point,
                             {handle.point.x(),
                              timeline.y(levelScaleOf(envelope_).heightOf(stretch.levelAt(stretch.ms)))});
}

void EnvelopeGraph::paintPlayheads(Painter& painter, const Timeline& timeline) const
{
    const Patch& patch = document().patch();
    double opacity = 1;
    for (const VoiceState& voice : context().patchVoices()) {
        const Stretch stretch = stretchesOf(patch, envelope_, voice.key - patch.splitKey)[voice.section];
        const double x = std::lerp(timeline.left(voice.section), timeline.right(voice.section),
                                   std::min(voice.sectionMs / stretch.ms, 1.0));
        const double y = timeline.y(levelScaleOf(envelope_).heightOf(stretch.levelAt(voice.sectionMs)));
        painter.vertical(x, plot().top(), plot().bottom(), theme::faded(theme::kLive, 0.5 * opacity));
        painter.dot({x, y}, 4, theme::faded(theme::kLive, opacity));
        opacity = 0.4;
    }
}

void EnvelopeGraph::paintHandles(Painter& painter, const QColor& colour) const
{
    const std::optional<EnvelopeHandle> active = activeHandle();
    for (const EnvelopeHandle& handle : handles()) {
        const bool isActive = active && handle.isSame(*active);
        if (handle.kind == EnvelopeHandle::Kind::Ramp && !isActive)
            painter.dot(handle.point, 3.5, colour);
        else
            painter.handle(handle.point, colour, isActive);
    }
    if (active)
        painter.callout(active->point, describeHandle(document().patch(), envelope_, *active), rect());
}

} // namespace timbrel::editor
