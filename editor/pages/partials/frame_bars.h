#pragma once

#include "editor/pages/partials/zone_focus.h"
#include "editor/widgets/bar_graph.h"

namespace timbrel::editor {

/// One frame as bars: its bands of noise, or the page of partials that holds the picked one.
class FrameBars : public BarGraph {
public:
    static constexpr int kBarCount = kNoiseBandCount;

    FrameBars(Context& context, ZoneFocus& focus);

protected:
    void paint(Painter& painter) override;
    void wheelEvent(QWheelEvent* event) override;
    QRectF plot() const override;
    const ParamSpec& spec() const override;
    double valueOf(int bar) const override;
    void setValues(const Values& values) override;
    double yOf(double value) const override;
    double valueAt(double y) const override;
    QString describe(int bar) const override;

private:
    bool showsNoise() const { return focus_.layer == ZoneLayer::Noise; }
    int firstLine() const;
    double levelIn(const PartialFrame& frame, int bar) const;

    ZoneFocus& focus_;
    int wheelRest_ = 0;
};

} // namespace timbrel::editor
