#pragma once

#include "editor/waveset/wave_focus.h"
#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// The 32 harmonics of the cursor's waveform as bars. Drawing on them sets all selected waveforms.
class HarmonicsGraph : public Graph {
public:
    HarmonicsGraph(Context& context, WaveFocus& focus, const bool& inDecibels);

    /// `harmonic` counts from 0.
    QPointF pointOf(int harmonic, double level) const;

    QSize minimumSizeHint() const override { return {360, 140}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF plot() const;
    double pitch() const { return plot().width() / kHarmonicCount; }
    int harmonicAt(double x) const;
    double levelAt(double y) const;
    void setLevels(const std::map<int, double>& levels);
    void type(const QString& text);
    void paintGrid(Painter& painter) const;
    void paintBars(Painter& painter) const;
    void paintNote(Painter& painter) const;

    WaveFocus& focus_;
    const bool& inDecibels_;
    QPointF last_;
    int harmonic_ = 0;
};

} // namespace timbrel::editor
