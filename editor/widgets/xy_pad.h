#pragma once

#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// Two parameters under one handle; `y` grows upwards. Override paintBackground() to draw beneath it.
class XyPad : public Graph {
public:
    /// Its objectName is that of `x` with ".pad" added.
    XyPad(Context& context, Binding x, Binding y);

    /// The values on sounding notes, shown as dots.
    void setLiveValues(QList<QPointF> values);

    QSize minimumSizeHint() const override { return {100, 100}; }

protected:
    virtual void paintBackground(Painter& painter);
    /// The area over which the handle moves, and the point in it for two values.
    QRectF field() const;
    QPointF pointOf(QPointF values) const;

    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    QPointF values() const;
    void setValues(QPointF values);
    void type(const Binding& binding);

    Binding x_;
    Binding y_;
    QList<QPointF> live_;
};

} // namespace timbrel::editor
