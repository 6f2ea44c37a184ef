#pragma once

#include "editor/page/module_preview.h"
#include "editor/widgets/bar_graph.h"

namespace timbrel::editor {

/// Edits the selected patch's body filter, and gives it one if it has none.
void editBodyFilter(Document& document, const QString& label, const std::function<void(BodyFilter&)>& change);

/// The 32 bands, the response that the module computes from them, and the newest note's harmonics.
class BodyGraph : public BarGraph {
public:
    explicit BodyGraph(Context& context);

    QPointF pointOf(double frequencyHz, double db) const;

    QSize minimumSizeHint() const override { return {600, 240}; }

protected:
    QRectF plot() const override;
    const ParamSpec& spec() const override { return kBandGainSpec; }
    double valueOf(int bar) const override;
    void setValues(const Values& values) override;
    double yOf(double value) const override;
    double valueAt(double y) const override;
    QString describe(int bar) const override;
    void paint(Painter& painter) override;

private:
    void paintGrid(Painter& painter) const;
    void paintBands(Painter& painter) const;
    void paintResponse(Painter& painter);
    void paintHarmonics(Painter& painter) const;

    std::optional<BodyFilter> responseFilter_; ///< What response_ was worked out from.
    BodyResponse response_;
};

} // namespace timbrel::editor
