#pragma once

#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// A row of bars to draw on. Each bar is also a control: the arrows move it, Enter types its value, a
/// double-click gives the default, and it can learn a MIDI controller as "`id`.`number`".
class BarGraph : public Graph {
public:
    /// The value of some bars, by their index.
    using Values = std::map<int, double>;

    /// `barName` is what one is called, such as "harmonic".
    BarGraph(Context& context, const QString& id, const QString& name, const QString& barName, int count);

protected:
    virtual QRectF plot() const = 0;
    /// Of the values below.
    virtual const ParamSpec& spec() const = 0;
    virtual double valueOf(int bar) const = 0;
    virtual void setValues(const Values& values) = 0;
    virtual double yOf(double value) const = 0;
    virtual double valueAt(double y) const = 0;
    virtual QString describe(int bar) const = 0;

    double pitch() const { return plot().width() / count_; }
    QPointF topOf(int bar) const { return {plot().left() + (bar + 0.5) * pitch(), yOf(valueOf(bar))}; }
    /// The bar under the mouse or the keyboard's cursor, its value, and the marks of MIDI learn.
    void paintCursor(Painter& painter) const;

    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    int barAt(double x) const;
    QString idOf(int bar) const { return objectName() + '.' + QString::number(bar + 1); }
    void type(const QString& firstKey);

    int count_;
    int bar_ = 0;
    double lastY_ = 0;
};

} // namespace timbrel::editor
