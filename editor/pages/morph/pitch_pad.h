#pragma once

#include "editor/page/source/source_graph.h"

namespace timbrel::editor {

/// Plays Morph's pad voice like a theremin: up is coarse pitch and across is fine. It edits nothing, and
/// springs back to the patch's own pitch when it is let go.
class PitchPad : public SourceGraph {
public:
    explicit PitchPad(Context& context);

    QSize minimumSizeHint() const override { return {100, 100}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void release() override;

    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override { mousePressEvent(event); }

private:
    QRectF field() const;
    QPointF pointOf(const studio::SourceParameters& values) const;
    void paintPitches(Painter& painter, const studio::SourceParameters& values) const;

    std::optional<QPointF> touch_;
};

} // namespace timbrel::editor
