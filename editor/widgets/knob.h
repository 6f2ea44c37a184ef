#pragma once

#include "editor/widgets/control.h"

namespace timbrel::editor {

/// A label, a dial and the value: about 72 x 76, and larger where the layout lets it. Drag up or right;
/// with Shift, finely.
class Knob : public Control {
public:
    Knob(Context& context, Binding binding);

    /// Shows where a source's own controls have taken the value on a sounding note. Routes show themselves.
    void setLiveValue(std::optional<double> value);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;
    QPointF besideTravel(double position, int lane) const override;
    QPointF depthDot(int lane) const override;

protected:
    void paint(Painter& painter) override;
    std::optional<double> travelFor(QPointF movement) const override;

private:
    QRectF dial() const;

    std::optional<double> live_;
};

/// A bar 22 high with the label and the value inside, for rows and tables.
class Slider : public Control {
public:
    Slider(Context& context, Binding binding);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {48, 22}; }
    QPointF depthDot(int lane) const override;

protected:
    void paint(Painter& painter) override;
    std::optional<double> travelFor(QPointF movement) const override;
};

} // namespace timbrel::editor
