#pragma once

#include "editor/widgets/xy_pad.h"

namespace timbrel::editor {

/// The reverb's decay and amount under one handle, over a sketch of its tail.
class ReverbPad : public XyPad {
public:
    explicit ReverbPad(Context& context);

protected:
    void paintBackground(Painter& painter) override;
};

/// The pitches of the tuning in the octave above middle C, against equal temperament at 440 Hz.
class TuningGraph : public Graph {
public:
    explicit TuningGraph(Context& context);

    QSize minimumSizeHint() const override { return {200, 100}; }

protected:
    void paint(Painter& painter) override;

private:
    QRectF field() const;
    QPointF pointOf(double semitones) const;
    void paintGrid(Painter& painter) const;
};

} // namespace timbrel::editor
