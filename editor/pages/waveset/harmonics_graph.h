#pragma once

#include "editor/pages/waveset/wave_focus.h"
#include "editor/widgets/bar_graph.h"

namespace timbrel::editor {

/// The 32 harmonics of the cursor's waveform as bars. Drawing on them sets all selected waveforms.
class HarmonicsGraph : public BarGraph {
public:
    HarmonicsGraph(Context& context, WaveFocus& focus, const bool& inDecibels);

    /// `harmonic` counts from 0, and `level` is linear.
    QPointF pointOf(int harmonic, double level) const;

    QSize minimumSizeHint() const override { return {360, 140}; }

protected:
    QRectF plot() const override;
    const ParamSpec& spec() const override;
    double valueOf(int bar) const override;
    void setValues(const Values& values) override;
    double yOf(double value) const override;
    double valueAt(double y) const override;
    QString describe(int bar) const override;
    void paint(Painter& painter) override;

private:
    /// Between a linear level and a value on the scale that is shown.
    double shownOf(double level) const;
    double levelOf(double shown) const;
    void paintGrid(Painter& painter) const;
    void paintBars(Painter& painter) const;
    void paintNote(Painter& painter) const;

    WaveFocus& focus_;
    const bool& inDecibels_;
};

} // namespace timbrel::editor
