#include "editor/widgets/choices.h"

#include "editor/widgets/painter.h"

#include <QApplication>
#include <QMenu>
#include <QMouseEvent>

namespace timbrel::editor {
namespace {

constexpr int kChoiceHeight = 22;
constexpr int kChoiceLabelHeight = 17;

int smallTextWidth(const QString& text)
{
    return QFontMetrics(theme::smallFont()).horizontalAdvance(text);
}

int choiceHeightWith(const QString& label)
{
    return kChoiceHeight + (label.isEmpty() ? 0 : kChoiceLabelHeight);
}

/// Paints the label, and returns the room below it.
QRectF paintChoiceLabel(Painter& painter, const QRectF& area, const QString& label)
{
    painter.text(QRectF(1, 0, area.width() - 1, kChoiceLabelHeight - 2), label, theme::kDimText,
                 Qt::AlignLeft);
    return {0, area.height() - kChoiceHeight, area.width(), kChoiceHeight};
}

} // namespace

ChoiceBox::ChoiceBox(Context& context, Binding binding) : Control(context, std::move(binding))
{
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

QSize ChoiceBox::sizeHint() const
{
    int widest = 0;
    for (const Choice& choice : spec().choices)
        widest = std::max(widest, smallTextWidth(toQt(choice.label)));
    return {std::max(widest + 30, smallTextWidth(label()) + 4), choiceHeightWith(label())};
}

void ChoiceBox::paint(Painter& painter)
{
    const QRectF box = paintChoiceLabel(painter, rect(), label());
    painter.box(box, underMouse() ? theme::kOutline : theme::kRaised, 4);
    painter.text(box.adjusted(7, 0, -19, 0), valueText(), ink(), Qt::AlignLeft);
    const QPointF tip(box.right() - 11, box.center().y() + 2);
    painter.setPen(QPen(tint(), 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(QPolygonF({tip + QPointF(-3.5, -3.5), tip, tip + QPointF(3.5, -3.5)}));
}

void ChoiceBox::activate(QPointF where)
{
    // The menu takes the second click of a double-click, closes, and hands it back as a plain press.
    if (where.x() >= 0 && sinceOpened_.isValid() &&
        sinceOpened_.elapsed() < QApplication::doubleClickInterval()) {
        setValue(spec().initial);
        return;
    }
    sinceOpened_.start();
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->setMinimumWidth(width());
    connect(menu, &QMenu::triggered, this, [this] { sinceOpened_.invalidate(); });
    fillMenu(*menu);
    menu->popup(mapToGlobal(QPoint(0, height() + 2)));
}

void ChoiceBox::fillMenu(QMenu& menu)
{
    for (int index = 0; index < std::ssize(spec().choices); ++index) {
        QAction* action = menu.addAction(plainCaption(toQt(spec().choices[index].label)), this,
                                         [this, index] { setValue(index); });
        action->setCheckable(true);
        action->setChecked(index == value());
    }
}

ChoiceButtons::ChoiceButtons(Context& context, Binding binding) : Control(context, std::move(binding))
{
    setSizePolicy(QSizePolicy::Minimum, QSizePolicy::Fixed);
}

int ChoiceButtons::count() const
{
    return static_cast<int>(spec().limits().high - spec().limits().low) + 1;
}

QString ChoiceButtons::captionOf(int index) const
{
    return toQt(spec().format(spec().limits().low + index));
}

QSize ChoiceButtons::sizeHint() const
{
    int widest = 0;
    for (int index = 0; index < count(); ++index)
        widest = std::max(widest, smallTextWidth(captionOf(index)));
    return {std::max(count() * (widest + 14), smallTextWidth(label()) + 4), choiceHeightWith(label())};
}

void ChoiceButtons::paint(Painter& painter)
{
    const QRectF box = paintChoiceLabel(painter, rect(), label());
    painter.box(box, theme::kRaised, 4);
    const double each = box.width() / count();
    for (int index = 0; index < count(); ++index) {
        const QRectF cell(index * each, box.top(), each, box.height());
        const bool chosen = spec().limits().low + index == value();
        if (chosen)
            painter.box(cell.adjusted(2, 2, -2, -2), tint() == theme::kIdle ? theme::kFaintText : tint(), 3);
        painter.text(cell, captionOf(index), chosen ? theme::kWell : underMouse() ? ink() : theme::kDimText);
    }
}

void ChoiceButtons::activate(QPointF where)
{
    const int current = static_cast<int>(value() - spec().limits().low);
    const int index =
        where.x() < 0 ? (current + 1) % count() : static_cast<int>(where.x() * count() / width());
    setValue(spec().limits().low + index);
}

void ChoiceButtons::mouseDoubleClickEvent(QMouseEvent* event)
{
    // A hasty second click on a button should not take the choice back.
    if (event->position().y() < height() - kChoiceHeight)
        Control::mouseDoubleClickEvent(event);
}

Switch::Switch(Context& context, Binding binding) : Control(context, std::move(binding))
{
    setSizePolicy(QSizePolicy::Minimum, QSizePolicy::Fixed);
}

QSize Switch::sizeHint() const
{
    return {34 + (label().isEmpty() ? 0 : smallTextWidth(label()) + 8), kChoiceHeight};
}

void Switch::paint(Painter& painter)
{
    const bool on = value() != 0;
    const QRectF track(2, height() / 2.0 - 8, 30, 16);
    painter.box(track, on ? tint() : underMouse() ? theme::kOutline : theme::kRaised, 8);
    painter.dot(QPointF(on ? track.right() - 8 : track.left() + 8, track.center().y()), 5.5,
                on ? theme::kWell : theme::kDimText);
    painter.text(QRectF(rect()).adjusted(38, 0, 0, 0), label(), ink(), Qt::AlignLeft);
}

void Switch::activate(QPointF /*where*/)
{
    setValue(value() == 0 ? 1 : 0);
}

} // namespace timbrel::editor
