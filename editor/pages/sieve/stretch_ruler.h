#pragma once

#include "editor/page/context.h"
#include "editor/widgets/control.h"

namespace timbrel::editor {

/// The Sieve's stretch on a long scale, with a marker on each consonant value. The markers attract the
/// handle; with Shift it moves finely and freely.
class StretchRuler : public Control {
public:
    StretchRuler(Context& context, Binding binding);

    double xOf(double stretch) const;
    QSize sizeHint() const override { return {400, 46}; }
    QPointF besideTravel(double position, int lane) const override;
    QPointF depthDot(int lane) const override { return {54.0 - 11 * lane, 38}; }

protected:
    void paint(Painter& painter) override;
    std::optional<double> travelFor(QPointF movement) const override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    QRectF track() const;
    std::vector<double> markers() const;
    void moveTo(double x);

    Context& editor_;
    bool follows_ = false;
};

} // namespace timbrel::editor
