#include "editor/pages/partials/zone_map.h"

#include <QKeyEvent>
#include <QWheelEvent>

namespace timbrel::editor {
namespace {

constexpr double kZoneGrabPixels = 6;

} // namespace

ZoneMap::ZoneMap(Context& context, ZoneFocus& focus)
    : Graph(
          context, "partials.map", "Partials over time",
          "Pick: click a frame, or drag a partial up and down; Shift is finer, and Ctrl snaps to harmonics. "
          "The other tools are brushes. Drag the ends of the hold along the top. The wheel zooms. "
          "Keys: the arrows pick a frame and a partial."),
      focus_(focus)
{
    setMinimumSize(420, 130);
    connect(&context, &Context::voicesMoved, this, [this] { update(); });
}

QRectF ZoneMap::plot() const
{
    return QRectF(rect()).adjusted(36, 16, -8, -18);
}

ZoneAxes ZoneMap::axes() const
{
    if (isDragging() || !focus_.zone())
        return axes_;
    ZoneAxes fitted = ZoneAxes::fitting(*focus_.zone());
    fitted.zoomLow = axes_.zoomLow;
    fitted.zoomHigh = axes_.zoomHigh;
    return fitted;
}

QPointF ZoneMap::pointOf(double ms, double ratio) const
{
    const ZoneAxes shown = axes();
    return {plot().left() + shown.across(ms) * plot().width(),
            plot().bottom() - shown.up(ratio) * plot().height()};
}

double ZoneMap::msAt(double x) const
{
    return kFrameTimeSpec.constrain(axes().msAt(std::min((x - plot().left()) / plot().width(), 1.5)));
}

double ZoneMap::ratioAt(double y) const
{
    return kPartialRatioSpec.constrain(axes().ratioAt((plot().bottom() - y) / plot().height()));
}

std::optional<int> ZoneMap::partialNear(QPointF point) const
{
    const PartialZone& zone = *focus_.zone();
    const std::optional<int> partial = nearestPartial(zone, ratioAt(point.y()));
    const bool isNear =
        partial && std::abs(pointOf(0, zone.ratios[*partial]).y() - point.y()) <= kZoneGrabPixels;
    return isNear && plot().contains(point) ? partial : std::nullopt;
}

double PartialZone::*ZoneMap::markerNear(QPointF point) const
{
    const PartialZone& zone = *focus_.zone();
    if (point.y() > plot().top())
        return nullptr;
    const auto isNear = [&](double ms) {
        return std::abs(pointOf(ms, 1).x() - point.x()) <= kZoneGrabPixels;
    };
    if (zone.held && isNear(zone.holdEndMs) &&
        (!isNear(zone.holdStartMs) || msAt(point.x()) >= zone.holdEndMs))
        return &PartialZone::holdEndMs;
    if (zone.held && isNear(zone.holdStartMs))
        return &PartialZone::holdStartMs;
    return zone.releaseMs > 0 && isNear(zone.releaseMs) ? &PartialZone::releaseMs : nullptr;
}

// So wide that a stroke along the whole note leaves frames to spare.
QRectF ZoneMap::brushAt(QPointF point) const
{
    const QPointF reach(plot().width() / 40, 6);
    return {point - reach, point + reach};
}

bool ZoneMap::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    pressedZone_ = focus_.zone();
    if (!pressedZone_)
        return false;
    axes_ = axes();
    pressed_ = last_ = point;
    draggedMarker_ = markerNear(point);
    draggedPartial_ = focus_.tool == ZoneTool::Pick ? partialNear(point) : std::nullopt;
    if (draggedMarker_)
        return true;
    if (draggedPartial_) {
        draggedY_ = pointOf(0, pressedZone_->ratios[*draggedPartial_]).y();
        focus_.pickPartial(*draggedPartial_);
    }
    if (focus_.tool != ZoneTool::Pick && plot().contains(point))
        paintStroke(point, point);
    focus_.pickFrame(nearestFrame(*focus_.zone(), msAt(point.x())));
    return true;
}

void ZoneMap::drag(QPointF point, Qt::KeyboardModifiers modifiers)
{
    if (!focus_.zone())
        return;
    const QPointF moved = point - pressed_;
    if (draggedMarker_) {
        focus_.editZone("Move marker", [&](PartialZone& zone) {
            zone.*draggedMarker_ = msAt(point.x());
            zone.holdStartMs = std::min(zone.holdStartMs, zone.holdEndMs);
        });
    } else if (focus_.tool != ZoneTool::Pick && plot().contains(pressed_)) {
        paintStroke(last_, point);
    } else if (draggedPartial_ && last_ == pressed_ && moved.manhattanLength() < 3) {
        return;
    } else if (draggedPartial_ && (last_ != pressed_ || std::abs(moved.y()) >= std::abs(moved.x()))) {
        dragRatio(point, modifiers);
    } else {
        draggedPartial_.reset();
    }
    if (!draggedMarker_ && !draggedPartial_)
        focus_.pickFrame(nearestFrame(*focus_.zone(), msAt(point.x())));
    last_ = point;
}

void ZoneMap::dragRatio(QPointF point, Qt::KeyboardModifiers modifiers)
{
    draggedY_ += (point.y() - last_.y()) * (modifiers & Qt::ShiftModifier ? 0.05 : 1);
    const double ratio = ratioAt(draggedY_);
    focus_.setRatio(*pressedZone_, draggedPartial_.value_or(0),
                    modifiers & Qt::ControlModifier ? std::max(1.0, std::round(ratio)) : ratio);
}

void ZoneMap::paintStroke(QPointF from, QPointF to)
{
    constexpr std::array names{"Paint", "Erase", "Smooth"};
    const auto stroke = static_cast<Stroke>(indexOf(focus_.tool) - indexOf(ZoneTool::Paint));
    // A quick stroke passes much between two mouse events.
    const QPointF way = to - from;
    const int dabs = 1 + static_cast<int>(std::max(std::abs(way.x()) / 12, std::abs(way.y()) / 8));
    focus_.editZone(names[indexOf(stroke)], [&](PartialZone& zone) {
        for (int i = 1; i <= dabs; ++i) {
            const QPointF centre = from + way * i / dabs;
            const QRectF brush = brushAt(centre);
            const Dab dab{stroke,
                          focus_.layer,
                          msAt(brush.left()),
                          msAt(brush.right()),
                          ratioAt(brush.bottom()),
                          ratioAt(brush.top()),
                          static_cast<float>(focus_.brushDb)};
            if (!plot().intersects(brush))
                continue;
            if (stroke == Stroke::Paint && dab.layer == ZoneLayer::Partials && !isDragging())
                providePartial(zone, ratioAt(centre.y()), dab.lowRatio, dab.highRatio);
            applyDab(zone, dab);
        }
    });
}

void ZoneMap::wheelEvent(QWheelEvent* event)
{
    const double up = (plot().bottom() - event->position().y()) / plot().height();
    axes_.zoom(std::pow(1.25, event->angleDelta().y() / 120.0), std::clamp(up, 0.0, 1.0));
    update();
}

void ZoneMap::keyPressEvent(QKeyEvent* event)
{
    const QPoint step = arrowDirection(*event);
    if (step.isNull()) {
        Graph::keyPressEvent(event);
        return;
    }
    focus_.pickFrame(focus_.frame() + step.x());
    focus_.pickPartial(focus_.partial() - step.y());
}

} // namespace timbrel::editor
