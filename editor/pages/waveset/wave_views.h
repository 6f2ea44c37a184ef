#pragma once

#include "editor/pages/waveset/wave_focus.h"
#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// One cycle of the cursor's waveform, and of the newest note's.
class CycleView : public Graph {
public:
    CycleView(Context& context, WaveFocus& focus);

    QSize minimumSizeHint() const override { return {160, 56}; }

protected:
    void paint(Painter& painter) override;

private:
    WaveFocus& focus_;
};

/// The morph through the five waveforms of the cursor's block, in three dimensions.
class MorphView : public Graph {
public:
    MorphView(Context& context, WaveFocus& focus);

    QSize minimumSizeHint() const override { return {160, 110}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    static constexpr QPointF kStartAngles{0.32, 0.6};

    /// `phase` and `morph` are 0..1, and `level` is -1..1.
    QPointF project(double phase, double morph, double level) const;
    void turn(QPointF pixels);

    WaveFocus& focus_;
    QPointF angles_ = kStartAngles; ///< Around and above, in radians.
    QPointF last_;
};

} // namespace timbrel::editor
