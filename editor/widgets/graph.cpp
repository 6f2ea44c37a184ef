#include "editor/widgets/graph.h"

#include <QMouseEvent>

#include <utility>

namespace timbrel::editor {

Graph::Graph(Context& context, const QString& id, const QString& name, const QString& help)
    : context_(context)
{
    setObjectName(id);
    setAccessibleName(name);
    setAccessibleDescription(help);
    setToolTip(QString("<b>%1</b><br>%2").arg(name.toHtmlEscaped(), help.toHtmlEscaped()));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    connect(&context.document, &Document::changed, this, [this] { update(); });
}

bool Graph::event(QEvent* event)
{
    switch (event->type()) {
    case QEvent::FocusIn: {
        const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
        usingKeyboard_ = reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason ||
                         reason == Qt::ShortcutFocusReason;
        break;
    }
    case QEvent::KeyPress:
        usingKeyboard_ = usingKeyboard_ || !arrowDirection(*static_cast<QKeyEvent*>(event)).isNull();
        update();
        break;
    case QEvent::Leave:
        pointer_.reset();
        update();
        break;
    case QEvent::FocusOut:
    case QEvent::Hide:
    case QEvent::WindowDeactivate:
        finishDrag();
        break;
    default:
        break;
    }
    return QWidget::event(event);
}

void Graph::paintEvent(QPaintEvent* /*event*/)
{
    Painter painter(this);
    paint(painter);
    if (hasKeyboardFocus())
        painter.outline(rect(), theme::kDimText);
}

void Graph::mousePressEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton)
        return;
    usingKeyboard_ = false;
    pointer_ = event->position();
    document().beginGesture();
    dragging_ = press(event->position(), event->modifiers());
    if (!dragging_)
        document().endGesture();
    update();
}

void Graph::mouseMoveEvent(QMouseEvent* event)
{
    pointer_ = event->position();
    if (dragging_)
        drag(event->position(), event->modifiers());
    update();
}

void Graph::mouseReleaseEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton)
        finishDrag();
}

void Graph::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton)
        doubleClick(event->position());
}

void Graph::finishDrag()
{
    if (!std::exchange(dragging_, false))
        return;
    release();
    document().endGesture();
}

QPoint arrowDirection(const QKeyEvent& event)
{
    const int key = event.key();
    return {(key == Qt::Key_Right) - (key == Qt::Key_Left), (key == Qt::Key_Down) - (key == Qt::Key_Up)};
}

} // namespace timbrel::editor
