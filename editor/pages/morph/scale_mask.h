#pragma once

#include "editor/page/source/source_graph.h"

namespace timbrel::editor {

/// The twelve degrees of Morph's scale. Switching one makes the scale a custom one.
class ScaleMask : public SourceGraph {
public:
    explicit ScaleMask(Context& context);

    QSize minimumSizeHint() const override { return {420, 40}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override { press(point, {}); }
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF cellOf(int degree) const;
    void toggle();

    int cursor_ = 0;
};

} // namespace timbrel::editor
