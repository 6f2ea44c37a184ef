#include "editor/dock/wheel.h"

#include <QKeyEvent>

namespace timbrel::editor {

Wheel::Wheel(Context& context, ScreenKeys& keys, Kind kind)
    : Graph(context, kind == Kind::Bend ? "bendWheel" : "modWheel",
            kind == Kind::Bend ? "Pitch wheel" : "Modulation wheel",
            "Drag it, or use the arrow keys. A double-click or Delete returns it to rest."),
      keys_(keys), kind_(kind), position_(rest())
{
    setFixedWidth(30);
    disconnect(&context.document, nullptr, this, nullptr);
    connect(&context, &Context::polled, this, [this] {
        const double before = position_;
        for (const MidiMessage message : this->context().report().newMidi) {
            if (kind_ == Kind::Bend && message.kind() == MidiKind::PitchBend)
                position_ = message.bendValue() / (2.0 * kBendCentre);
            if (kind_ == Kind::Modulation && message.isControl(cc::kModWheel))
                position_ = message.data2 / 127.0;
        }
        if (position_ != before)
            update();
    });
}

QRectF Wheel::track() const
{
    return QRectF(rect()).adjusted(4, 7, -4, -22);
}

void Wheel::turnTo(double position)
{
    position_ = std::clamp(position, 0.0, 1.0);
    keys_.send(kind_ == Kind::Bend
                   ? MidiMessage::bend(0, std::min(qRound(2 * kBendCentre * position_), 2 * kBendCentre - 1))
                   : MidiMessage::control(0, cc::kModWheel, qRound(127 * position_)));
    update();
}

void Wheel::paint(Painter& painter)
{
    const QRectF area = track();
    const auto y = [&area](double position) { return area.bottom() - position * area.height(); };
    painter.box(area.adjusted(-2, -7, 2, 7), theme::kWell, 5);
    painter.fillRect(
        QRectF(QPointF(area.left(), y(rest())), QPointF(area.right(), y(position_))).normalized(),
        theme::faded(theme::kAccent, 0.25));
    painter.box(QRectF(area.left(), y(position_) - 5, area.width(), 10),
                pointer() ? theme::kFaintText : theme::kOutline, 3);
    painter.horizontal(y(position_) - 0.5, area.left() + 4, area.right() - 4, theme::kAccent);
    painter.text(QRectF(0, height() - 14, width(), 14), kind_ == Kind::Bend ? "Bend" : "Mod",
                 theme::kFaintText);
}

bool Wheel::press(QPointF point, Qt::KeyboardModifiers modifiers)
{
    drag(point, modifiers);
    return true;
}

void Wheel::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    turnTo((track().bottom() - point.y()) / track().height());
}

void Wheel::release()
{
    if (kind_ == Kind::Bend)
        turnTo(rest());
}

void Wheel::doubleClick(QPointF /*point*/)
{
    turnTo(rest());
}

void Wheel::keyPressEvent(QKeyEvent* event)
{
    if (const int step = arrowDirection(*event).y(); step != 0)
        turnTo(position_ - step / 16.0);
    else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        turnTo(rest());
    else
        Graph::keyPressEvent(event);
}

} // namespace timbrel::editor
