#pragma once

#include "editor/pages/analyser/portrait.h"
#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// A note's level over time, and below it its spectrogram.
class PortraitView : public Graph {
public:
    PortraitView(Context& context, const QString& id, const QString& name, const QColor& colour);

    /// `other` is the faint line to compare with. Both must last until the next call.
    void setPortraits(const Portrait* own, const Portrait* other, double seconds);
    void clear();

protected:
    void paint(Painter& painter) override;

private:
    QRectF levelArea() const;
    QRectF spectrumArea() const;
    double xOf(double seconds) const;
    double yOf(double hz) const;
    QPolygonF curveOf(const Portrait& portrait) const;
    void paintAxes(Painter& painter) const;
    void paintSpectrum(Painter& painter) const;
    void paintReading(Painter& painter, QPointF point) const;

    QColor colour_;
    const Portrait* own_ = nullptr;
    const Portrait* other_ = nullptr;
    double seconds_ = 1;
    QImage heat_;
};

} // namespace timbrel::editor
