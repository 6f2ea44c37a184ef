#include "editor/widgets/xy_pad.h"

#include "editor/widgets/control.h"
#include "editor/widgets/typed_entry.h"

#include <QKeyEvent>
#include <QMenu>

namespace timbrel::editor {

XyPad::XyPad(Context& context, Binding x, Binding y)
    : Graph(context, x.id + ".pad", x.name + " and " + y.name, toQt(x.spec->help) + ' ' + toQt(y.spec->help)),
      x_(std::move(x)), y_(std::move(y))
{
    context.midiLearn.offer(this, x_);
    context.midiLearn.offer(this, y_);
}

void XyPad::setLiveValues(QList<QPointF> values)
{
    if (values == live_)
        return;
    live_ = std::move(values);
    update();
}

QRectF XyPad::field() const
{
    return QRectF(rect()).adjusted(12, 12, -12, -12);
}

QPointF XyPad::pointOf(QPointF values) const
{
    const QRectF area = field();
    return {area.left() + area.width() * std::clamp(x_.spec->positionOf(values.x()), 0.0, 1.0),
            area.bottom() - area.height() * std::clamp(y_.spec->positionOf(values.y()), 0.0, 1.0)};
}

QPointF XyPad::values() const
{
    return {x_.get().value_or(x_.spec->initial), y_.get().value_or(y_.spec->initial)};
}

void XyPad::setValues(QPointF values)
{
    if (!x_.get() || !y_.get())
        return;
    x_.set(x_.spec->constrain(values.x()));
    y_.set(y_.spec->constrain(values.y()));
}

void XyPad::paintBackground(Painter& painter)
{
    const QRectF area = field();
    for (int line = 0; line <= 4; ++line) {
        painter.vertical(area.left() + area.width() * line / 4, area.top(), area.bottom());
        painter.horizontal(area.top() + area.height() * line / 4, area.left(), area.right());
    }
}

void XyPad::paint(Painter& painter)
{
    painter.well(rect());
    paintBackground(painter);
    const QPointF at = pointOf(values());
    painter.vertical(at.x(), field().top(), field().bottom(), theme::faded(theme::kAccent, 0.25));
    painter.horizontal(at.y(), field().left(), field().right(), theme::faded(theme::kAccent, 0.25));
    for (const QPointF live : live_)
        painter.dot(pointOf(live), 4, theme::kLive);
    painter.handle(at, theme::kAccent, isDragging() || pointer());
    if (pointer() || hasKeyboardFocus())
        painter.text(field().adjusted(4, 0, -4, -2),
                     toQt(x_.spec->format(values().x()) + ", " + y_.spec->format(values().y())), theme::kText,
                     Qt::AlignHCenter | Qt::AlignBottom);
}

bool XyPad::press(QPointF point, Qt::KeyboardModifiers modifiers)
{
    drag(point, modifiers);
    return true;
}

void XyPad::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const QRectF area = field();
    setValues({x_.spec->valueAt(std::clamp((point.x() - area.left()) / area.width(), 0.0, 1.0)),
               y_.spec->valueAt(std::clamp((area.bottom() - point.y()) / area.height(), 0.0, 1.0))});
}

void XyPad::doubleClick(QPointF /*point*/)
{
    document().beginGesture();
    setValues({x_.spec->initial, y_.spec->initial});
    document().endGesture();
}

void XyPad::keyPressEvent(QKeyEvent* event)
{
    const int key = event->key();
    const QPointF direction = arrowDirection(*event);
    if (!direction.isNull())
        document().inBurst(this, [&] { drag(pointOf(values()) + direction * field().width() / 50, {}); });
    else if (key == Qt::Key_Delete || key == Qt::Key_Backspace)
        doubleClick({});
    else
        Graph::keyPressEvent(event);
}

void XyPad::type(const Binding& binding)
{
    if (const std::optional<double> value = binding.get())
        typeValue(document(), this, rect().center(), *binding.spec, *value, {}, binding.set);
}

void XyPad::contextMenuEvent(QContextMenuEvent* event)
{
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const Binding* binding : {&x_, &y_}) {
        menu->addAction("Type " + binding->name, this, [this, binding] { type(*binding); });
        addMidiLearnActions(*menu, context().midiLearn, binding->id, "MIDI learn " + binding->name);
        menu->addSeparator();
    }
    menu->popup(event->globalPos());
}

} // namespace timbrel::editor
