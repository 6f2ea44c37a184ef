#pragma once

#include "editor/widgets/control.h"

namespace timbrel::editor {

/// The filter's types, one above another, each with a sketch of its curve.
class FilterTypes : public Control {
public:
    explicit FilterTypes(Context& context);

    QRectF rowOf(FilterType type) const;
    QSize sizeHint() const override { return {164, 200}; }
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paint(Painter& painter) override;
    void activate(QPointF where) override;
    void mouseDoubleClickEvent(QMouseEvent* /*event*/) override {} // A hasty click should not switch it off.
};

} // namespace timbrel::editor
