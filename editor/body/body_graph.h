#pragma once

#include "editor/page/module_preview.h"
#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// Edits the selected patch's body filter, and gives it one if it has none.
void editBodyFilter(Document& document, const QString& label, const std::function<void(BodyFilter&)>& change);

/// The 32 bands, the response that the module computes from them, and the newest note's harmonics.
class BodyGraph : public Graph {
public:
    explicit BodyGraph(Context& context);

    QPointF pointOf(double frequencyHz, double db) const;

    QSize minimumSizeHint() const override { return {600, 240}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF plot() const;
    QRectF harmonicsStrip() const;
    double pitch() const { return plot().width() / kBandCount; }
    int bandAt(double x) const;
    double gainAt(double y) const;
    double gainOf(int band) const;
    void setGain(int band, double db);
    void paintGrid(Painter& painter) const;
    void paintBands(Painter& painter) const;
    void paintResponse(Painter& painter);
    void paintHarmonics(Painter& painter) const;

    std::optional<BodyFilter> responseFilter_; ///< What response_ was worked out from.
    BodyResponse response_;
    QPointF last_;
    int band_ = kBandCount / 2;
};

} // namespace timbrel::editor
