#include "editor/routes/source_chip.h"

#include "editor/routes/route_marks.h"
#include "editor/routes/routes.h"
#include "editor/widgets/panel.h"

#include <QApplication>
#include <QMenu>
#include <QMouseEvent>
#include <QTabBar>

#include <algorithm>

namespace timbrel::editor {

SourceChip::SourceChip(Context& context, ModSource source, const QString& caption)
    : Graph(context, "source." + toQt(modSourceChoices()[indexOf(source)].key),
            toQt(modSourceChoices()[indexOf(source)].label),
            "Drag it onto a knob to modulate that. Passing over a tab opens its page. Click for a list."),
      source_(source), caption_(caption)
{
    setSizePolicy(caption.isEmpty() ? QSizePolicy::Fixed : QSizePolicy::Preferred, QSizePolicy::Fixed);
    setCursor(Qt::OpenHandCursor);
    connect(&context, &Context::voicesMoved, this, [this] {
        if (!caption_.isEmpty() && isRouted(source_, document().patch()))
            update();
    });
}

QSize SourceChip::sizeHint() const
{
    return {caption_.isEmpty() ? 16 : QFontMetrics(theme::smallFont()).horizontalAdvance(caption_) + 19, 22};
}

void SourceChip::paint(Painter& painter)
{
    const bool heard = document().engine() == EngineKind::Studio;
    const bool routed = isRouted(source_, document().patch());
    const QColor colour = heard ? colourOf(source_) : theme::kIdle;
    painter.box(rect(), pointer() ? theme::kRaised : theme::kPanel, 4);
    if (routed)
        painter.outline(rect(), theme::faded(colour, 0.7), 4);
    const double left = caption_.isEmpty() ? width() / 2.0 - 1.5 : 6;
    for (const double x : {left, left + 3})
        for (const double y : {-3.5, 0.0, 3.5})
            painter.dot({x, height() / 2.0 + y}, 1, colour);
    if (caption_.isEmpty())
        return;
    painter.text(QRectF(rect()).adjusted(13, 0, -3, 0), caption_,
                 heard && routed ? theme::kText
                 : heard         ? theme::kDimText
                                 : theme::kFaintText);
    if (heard && routed && !context().patchVoices().empty()) {
        const double signal = std::clamp(context().patchVoices().front().signals[source_], -1.0F, 1.0F);
        const double origin = isBipolar(source_) ? width() / 2.0 : 4;
        painter.fillRect(QRectF(origin, height() - 4, signal * (width() - 4 - origin), 2).normalized(),
                         theme::kLive);
    }
}

bool SourceChip::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    pressed_ = point;
    return true;
}

RouteMarks* SourceChip::aimAt(std::optional<QPoint> point) const
{
    using enum RouteMarks::Invitation;
    const QWidget* under = point ? window()->childAt(*point) : nullptr;
    const std::string_view ownKey = modSourceChoices()[indexOf(source_)].key;
    RouteMarks* aimed = nullptr;
    for (QWidget* widget : window()->findChildren<QWidget*>())
        if (auto* marks = dynamic_cast<RouteMarks*>(widget)) {
            const std::string target = point && marks->isVisible() ? marks->target() : "";
            const bool takes = !target.empty() && target != ownKey;
            if (takes && marks->parentWidget() == under)
                aimed = marks;
            marks->invite(!takes ? None : marks == aimed ? Aimed : Open);
        }
    return aimed;
}

void SourceChip::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    if (!carried_ && (point - pressed_).manhattanLength() < QApplication::startDragDistance())
        return;
    if (!carried_) {
        carried_ = makeCaption(labelOf(source_, document().patch()), theme::kWell);
        carried_->setStyleSheet(QString("background: %1; color: %2; border-radius: 4px; padding: 3px 6px")
                                    .arg(colourOf(source_).name(), theme::kWell.name()));
        carried_->setAttribute(Qt::WA_TransparentForMouseEvents);
        carried_->setParent(window());
        carried_->adjustSize();
        carried_->show();
    }
    const QPoint inWindow = mapTo(window(), point.toPoint());
    carried_->move(inWindow + QPoint(12, 12));
    if (auto* tabs = qobject_cast<QTabBar*>(window()->childAt(inWindow));
        tabs && tabs->objectName() == "pageTabs")
        tabs->setCurrentIndex(tabs->tabAt(tabs->mapFrom(window(), inWindow)));
    const RouteMarks* aimed = aimAt(inWindow);
    aimedTarget_ = aimed ? aimed->target() : "";
}

void SourceChip::release()
{
    delete carried_;
    aimedTarget_.clear();
    aimAt(std::nullopt);
}

void SourceChip::mouseReleaseEvent(QMouseEvent* event)
{
    const bool ends = event->button() == Qt::LeftButton && isDragging();
    const bool clicked = !carried_;
    const std::string target = aimedTarget_;
    Graph::mouseReleaseEvent(event);
    if (ends && clicked)
        openMenu();
    else if (ends && !target.empty())
        addRoute(context(), source_, target);
}

void SourceChip::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape && isDragging())
        clearFocus(); // Which ends the drag.
    else if (event->key() == Qt::Key_Space || event->key() == Qt::Key_Return)
        openMenu();
    else
        Graph::keyPressEvent(event);
}

void SourceChip::openMenu()
{
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction("Drag it onto a knob, or choose:")->setEnabled(false);
    fillTargetMenu(*menu, document(), [this](const std::string& key) { addRoute(context(), source_, key); });
    menu->addSeparator();
    for (const ModRoute& route : document().patch().modulation)
        if (const auto target = findInPatch(document(), route.target); target && route.source == source_)
            menu->addAction(plainCaption("Moves " + toQt(target->label)), this, [this, key = route.target] {
                context().reveal({.index = document().selection().patch, .parameter = key});
            });
    menu->popup(mapToGlobal(QPoint(0, -menu->sizeHint().height() - 2)));
}

} // namespace timbrel::editor
