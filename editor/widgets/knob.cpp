#include "editor/widgets/knob.h"

#include "editor/widgets/painter.h"

#include <cmath>
#include <numbers>
#include <utility>

namespace timbrel::editor {
namespace {

constexpr int kKnobLine = 15;
constexpr double kKnobStartDegrees = 225;
constexpr double kKnobSweepDegrees = -270;
constexpr double kPixelsForFullTravel = 200;

/// Where the coloured part starts: at zero, for a range that spans it.
double originOf(const ParamSpec& spec)
{
    return spec.valueAt(0) < 0 && spec.valueAt(1) > 0 ? spec.positionOf(0) : 0;
}

QPointF onDial(QPointF centre, double radius, double position)
{
    const double angle = (kKnobStartDegrees + kKnobSweepDegrees * position) * std::numbers::pi / 180;
    return centre + radius * QPointF(std::cos(angle), -std::sin(angle));
}

} // namespace

Knob::Knob(Context& context, Binding binding) : Control(context, std::move(binding))
{
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    setMaximumHeight(104);
}

void Knob::setLiveValue(std::optional<double> value)
{
    if (std::exchange(live_, value) != value)
        update();
}

QSize Knob::sizeHint() const
{
    const int labelWidth = QFontMetrics(theme::smallFont()).horizontalAdvance(label());
    return {std::max(68, labelWidth + 8), label().isEmpty() ? 61 : 76};
}

QSize Knob::minimumSizeHint() const
{
    return {52, sizeHint().height() - 10};
}

std::optional<double> Knob::travelFor(QPointF movement) const
{
    return (movement.x() - movement.y()) / kPixelsForFullTravel;
}

QRectF Knob::dial() const
{
    const int top = label().isEmpty() ? 2 : kKnobLine;
    const double room = height() - top - kKnobLine;
    const double radius = std::min<double>(room, width() - 12) / 2 - 3;
    return {width() / 2.0 - radius, top + room / 2 + 3 - radius, 2 * radius, 2 * radius};
}

QPointF Knob::besideTravel(double position, int lane) const
{
    // The first route runs outside the value's arc, and the others on the cap.
    return onDial(dial().center(), dial().width() / 2 + (lane == 0 ? 3.5 : -1 - 2.7 * lane), position);
}

QPointF Knob::depthDot(int lane) const
{
    return {std::min(dial().right() + 11, width() - 5.0), dial().top() + 3 + 11 * lane};
}

void Knob::paint(Painter& painter)
{
    const int top = label().isEmpty() ? 0 : kKnobLine;
    const double radius = dial().width() / 2;
    const QPointF centre = dial().center();
    const auto arc = [&](double from, double to, const QColor& colour) {
        painter.setPen(QPen(colour, 3, Qt::SolidLine, Qt::RoundCap));
        painter.drawArc(dial(), qRound(16 * (kKnobStartDegrees + kKnobSweepDegrees * from)),
                        qRound(16 * kKnobSweepDegrees * (to - from)));
    };
    arc(0, 1, theme::kWell);
    arc(originOf(spec()), position(), tint());
    painter.dot(centre, radius - 5, underMouse() ? theme::kOutline : theme::kRaised);
    painter.setPen(QPen(ink(), 2, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(onDial(centre, radius * 0.25, position()), onDial(centre, radius - 7, position()));
    if (live_)
        painter.dot(onDial(centre, radius, std::clamp(spec().positionOf(*live_), 0.0, 1.0)), 3, theme::kLive);
    painter.text(QRectF(0, 0, width(), top), label());
    painter.text(QRectF(0, height() - kKnobLine, width(), kKnobLine), valueText(), ink());
}

Slider::Slider(Context& context, Binding binding) : Control(context, std::move(binding))
{
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    setCursor(Qt::SizeHorCursor);
}

QSize Slider::sizeHint() const
{
    return {QFontMetrics(theme::smallFont()).horizontalAdvance(label()) + 72, 22};
}

QPointF Slider::depthDot(int lane) const
{
    const int labelWidth = QFontMetrics(theme::smallFont()).horizontalAdvance(label());
    return {std::min(labelWidth + 16.0, width() - 56.0) + 11 * lane, height() / 2.0};
}

std::optional<double> Slider::travelFor(QPointF movement) const
{
    return (movement.x() - movement.y()) / std::max<double>(width(), kPixelsForFullTravel);
}

void Slider::paint(Painter& painter)
{
    painter.box(rect(), underMouse() ? theme::kGrid : theme::kWell, 4);
    const QRectF track = QRectF(rect()).adjusted(2, 2, -2, -2);
    const double from = track.left() + track.width() * originOf(spec());
    const double to = track.left() + track.width() * position();
    painter.box(QRectF(QPointF(from, track.top()), QPointF(to, track.bottom())).normalized(),
                theme::faded(tint(), 0.07), 2);
    painter.box(QRectF(std::min(from, to) - 1, track.bottom() - 1, std::abs(to - from) + 2, 2), tint(), 1);
    const QRectF words = track.adjusted(5, -1, -5, 0);
    const int valueWidth = painter.fontMetrics().horizontalAdvance(valueText());
    painter.text(words.adjusted(0, 0, -valueWidth - 4, 0), label(), theme::kDimText, Qt::AlignLeft);
    painter.text(words, valueText(), ink(), label().isEmpty() ? Qt::AlignHCenter : Qt::AlignRight);
}

} // namespace timbrel::editor
