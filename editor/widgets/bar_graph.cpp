#include "editor/widgets/bar_graph.h"

#include "editor/widgets/control.h"
#include "editor/widgets/typed_entry.h"

#include <QKeyEvent>
#include <QMenu>

namespace timbrel::editor {
namespace {

constexpr double kArrowStepsPerPlot = 54;

} // namespace

BarGraph::BarGraph(Context& context, const QString& id, const QString& name, const QString& barName,
                   int count)
    : Graph(context, id, name,
            QString("Draw with the mouse; Shift keeps to one %1, and a double-click resets it. "
                    "Keys: the arrows pick and move a %1, and Enter types its value.")
                .arg(barName)),
      count_(count)
{
    // A controller travels the height of the plot, whatever its scale.
    static const ParamSpec height{.label = "Height"};
    setCursor(Qt::CrossCursor);
    for (int bar = 0; bar < count; ++bar)
        context.midiLearn.offer(
            this, {.spec = &height,
                   .id = idOf(bar),
                   .get = [this, bar] { return (plot().bottom() - topOf(bar).y()) / plot().height(); },
                   .set =
                       [this, bar](double share) {
                           setValues({{bar, valueAt(plot().bottom() - share * plot().height())}});
                       }});
    connect(&context.midiLearn, &MidiLearn::changed, this, [this] { update(); });
}

int BarGraph::barAt(double x) const
{
    return std::clamp(static_cast<int>((x - plot().left()) / pitch()), 0, count_ - 1);
}

bool BarGraph::press(QPointF point, Qt::KeyboardModifiers modifiers)
{
    bar_ = barAt(point.x());
    drag(point, modifiers);
    return true;
}

void BarGraph::drag(QPointF point, Qt::KeyboardModifiers modifiers)
{
    const int from = bar_;
    if (!(modifiers & Qt::ShiftModifier))
        bar_ = barAt(point.x());
    Values values{{bar_, valueAt(point.y())}};
    // A quick stroke passes bars between two mouse events.
    for (int passed = std::min(from, bar_) + 1; passed < std::max(from, bar_); ++passed)
        values[passed] = valueAt(lastY_ + (point.y() - lastY_) * (passed - from) / (bar_ - from));
    lastY_ = point.y();
    setValues(values);
}

void BarGraph::doubleClick(QPointF point)
{
    setValues({{barAt(point.x()), spec().initial}});
}

void BarGraph::keyPressEvent(QKeyEvent* event)
{
    const QPoint step = arrowDirection(*event);
    const double nextY = topOf(bar_).y() + step.y() * plot().height() / kArrowStepsPerPlot;
    if (step.x() != 0)
        bar_ = std::clamp(bar_ + step.x(), 0, count_ - 1);
    else if (step.y() != 0)
        document().inBurst(this, [&] { setValues({{bar_, valueAt(nextY)}}); });
    else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        doubleClick(topOf(bar_));
    else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter || startsNumber(*event))
        type(event->text().trimmed());
    else
        Graph::keyPressEvent(event);
}

void BarGraph::type(const QString& firstKey)
{
    typeValue(document(), this, topOf(bar_).toPoint(), spec(), valueOf(bar_), firstKey, [this](double value) {
        setValues({{bar_, value}});
    });
}

void BarGraph::contextMenuEvent(QContextMenuEvent* event)
{
    if (event->reason() == QContextMenuEvent::Mouse)
        bar_ = barAt(event->x());
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(describe(bar_))->setEnabled(false);
    menu->addAction("Type a value\tEnter", this, [this] { type({}); });
    addMidiLearnActions(*menu, context().midiLearn, idOf(bar_), "MIDI learn");
    menu->popup(event->globalPos());
}

void BarGraph::paintCursor(Painter& painter) const
{
    for (int bar = 0; bar < count_; ++bar)
        if (context().midiLearn.controllerOf(idOf(bar)))
            painter.learntMark({topOf(bar).x(), plot().top() - 3});
    if (!pointer() && !hasKeyboardFocus())
        return;
    const int bar = isDragging() || hasKeyboardFocus() ? bar_ : barAt(pointer()->x());
    painter.fillRect(QRectF(plot().left() + bar * pitch(), plot().top(), pitch(), plot().height()).toRect(),
                     theme::faded(theme::kText, 0.07));
    painter.callout(topOf(bar), describe(bar), rect());
}

} // namespace timbrel::editor
