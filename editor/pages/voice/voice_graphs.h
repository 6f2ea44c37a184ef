#pragma once

#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// How the two oscillators beat on middle C. Dragging sideways detunes the second.
class BeatGraph : public Graph {
public:
    explicit BeatGraph(Context& context);

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;

private:
    Binding detune() const;

    QPointF grabbed_; ///< The mouse's x, and the knob position there.
};

/// The pitch on the way from one note to the octave above. Dragging sets when it arrives.
class GlideGraph : public Graph {
public:
    explicit GlideGraph(Context& context);

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;

private:
    double startHz() const;
};

/// Level against velocity, with a mark for the last note.
class VelocityGraph : public Graph {
public:
    explicit VelocityGraph(Context& context);

protected:
    void paint(Painter& painter) override;

private:
    int velocity_ = 0;
};

} // namespace timbrel::editor
