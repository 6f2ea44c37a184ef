#pragma once

#include "editor/document/binding.h"

#include <QWidget>

class QMenu;

namespace timbrel::editor {

class Context;
class MidiLearn;
class Painter;
class RouteMarks;

/// What all controls share: a tooltip with units, typed entry, double-click for the default, the wheel and
/// the arrow keys, an accessible name and value, MIDI learn, modulation, and a mark when the value does
/// nothing. A control holds no value: it paints what its binding gives.
class Control : public QWidget {
public:
    Control(Context& context, Binding binding);

    const Binding& binding() const { return binding_; }
    double value() const { return binding_.get().value_or(spec().initial); }
    virtual QString valueText() const;
    /// Why moving it changes nothing that is heard now. Empty if it does.
    QString whyInert() const;
    QString tip() const;

    /// In place of the spec's label. Empty shows none and takes less room. Returns this.
    Control* labelled(const QString& label);

    /// Where the range of a route onto it passes this position, 0..1. Each route has a lane of its own.
    virtual QPointF besideTravel(double position, int lane) const;
    /// Where that route's depth is dragged.
    virtual QPointF depthDot(int lane) const;

protected:
    const ParamSpec& spec() const { return *binding_.spec; }
    const QString& label() const { return label_; }
    double position() const;
    void setValue(double value);

    /// For the value's own mark, and for its text: both are grey while it is inert.
    QColor tint() const;
    QColor ink() const;
    virtual void paint(Painter& painter) = 0;

    /// Travel of the knob for this much mouse movement. Without any, the control is not dragged.
    virtual std::optional<double> travelFor(QPointF /*movement*/) const { return std::nullopt; }
    /// A click, or the space bar.
    virtual void activate(QPointF /*where*/) {}

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    struct Drag {
        QPointF last;
        double position;
    };
    struct Look {
        std::optional<double> value;
        bool inert = false;
        bool operator==(const Look&) const = default;
    };

    void step(double steps, bool fine);
    void type(const QString& firstKey);
    void endDrag();
    void paintMarks(Painter& painter);

    Context& context_;
    Binding binding_;
    QString label_;
    std::optional<Drag> drag_;
    RouteMarks* routeMarks_ = nullptr; ///< Null if it cannot be modulated.
    Look painted_;
    int wheelRest_ = 0;
    bool focusByKeyboard_ = false;
};

void addMidiLearnActions(QMenu& menu, MidiLearn& learn, const QString& id, const QString& caption);

/// A Knob, ChoiceBox or Switch, as suits the binding.
Control* makeControl(Context& context, Binding binding);

} // namespace timbrel::editor
