#pragma once

#include "editor/widgets/control.h"

namespace timbrel::editor {

/// A label, a dial and the value: about 72 x 76, and larger where the layout lets it. Drag up or right;
/// with Shift, finely.
class Knob : public Control {
public:
    Knob(Context& context, Binding binding);

    /// Shows where modulation has taken the value on a sounding note.
    void setLiveValue(std::optional<double> value);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    void paint(Painter& painter) override;
    std::optional<double> travelFor(QPointF movement) const override;

private:
    std::optional<double> live_;
};

/// A bar 22 high with the label and the value inside, for rows and tables.
class Slider : public Control {
public:
    Slider(Context& context, Binding binding);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {48, 22}; }

protected:
    void paint(Painter& painter) override;
    std::optional<double> travelFor(QPointF movement) const override;
};

} // namespace timbrel::editor
