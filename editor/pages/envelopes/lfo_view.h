#pragma once

#include "editor/widgets/graph.h"
#include "engine/model/envelope.h"

namespace timbrel::editor {

/// One second of an LFO's wave. Dragging sideways stretches it.
class LfoView : public Graph {
public:
    LfoView(Context& context, LfoId lfo);

    QSize minimumSizeHint() const override { return {100, 24}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;

private:
    LfoId lfo_;
    Binding rate_;
    double grabbedX_ = 0;
    double grabbedHz_ = 0;
};

} // namespace timbrel::editor
