#pragma once

#include "editor/page/context.h"
#include "editor/widgets/painter.h"

#include <QWidget>

namespace timbrel::editor {

/// The base of a custom-drawn view. It repaints when the document changes, and makes each drag one undo
/// step, which also ends if the view loses the focus or is hidden.
class Graph : public QWidget {
public:
    /// `id` is the objectName; `name` and `help` are for screen readers and the tooltip.
    Graph(Context& context, const QString& id, const QString& name, const QString& help);

protected:
    virtual void paint(Painter& painter) = 0;

    /// The left button went down. True starts a drag.
    virtual bool press(QPointF /*point*/, Qt::KeyboardModifiers /*modifiers*/) { return false; }
    virtual void drag(QPointF /*point*/, Qt::KeyboardModifiers /*modifiers*/) {}
    virtual void release() {}
    virtual void doubleClick(QPointF /*point*/) {}

    bool isDragging() const { return dragging_; }
    /// Where the mouse is, while it is over the view.
    std::optional<QPointF> pointer() const { return pointer_; }
    /// Whether to show the keyboard's cursor.
    bool hasKeyboardFocus() const { return hasFocus() && usingKeyboard_; }

    Context& context() const { return context_; }
    Document& document() const { return context_.document; }

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    void finishDrag();

    Context& context_;
    std::optional<QPointF> pointer_;
    bool dragging_ = false;
    bool usingKeyboard_ = false;
};

/// One step on screen for an arrow key, and none for any other.
QPoint arrowDirection(const QKeyEvent& event);

} // namespace timbrel::editor
