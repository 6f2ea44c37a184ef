#pragma once

#include "editor/pages/partials/zone_focus.h"
#include "editor/spectra/zone_picture.h"
#include "editor/widgets/graph.h"

#include <QPixmap>

namespace timbrel::editor {

/// A zone as partials and noise over time, with the sounding notes moving through it. It is painted on.
class ZoneMap : public Graph {
public:
    ZoneMap(Context& context, ZoneFocus& focus);

    QPointF pointOf(double ms, double ratio) const;

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    // What the mouse does, in zone_map.cpp.
    QRectF plot() const;
    ZoneAxes axes() const;
    double msAt(double x) const;
    double ratioAt(double y) const;
    std::optional<int> partialNear(QPointF point) const;
    double PartialZone::*markerNear(QPointF point) const;
    QRectF brushAt(QPointF point) const;
    void paintStroke(QPointF from, QPointF to);
    void dragRatio(QPointF point, Qt::KeyboardModifiers modifiers);

    // What is drawn, in zone_map_paint.cpp.
    void paintPicture(Painter& painter);
    void paintScales(Painter& painter, const PartialZone& zone) const;
    void paintRuler(Painter& painter, const PartialZone& zone) const;
    void paintNotes(Painter& painter, const PartialZone& zone) const;
    void paintPointer(Painter& painter, const PartialZone& zone) const;

    ZoneFocus& focus_;
    ZoneAxes axes_; ///< Its zoom always counts; the rest only during a drag, which must not move them.

    PartialZones::Shared pressedZone_;
    QPointF pressed_;
    QPointF last_;
    std::optional<int> draggedPartial_;
    double draggedY_ = 0;
    double PartialZone::*draggedMarker_ = nullptr;

    QPixmap picture_;
    PartialZones::Shared picturedZone_;
    ZoneAxes picturedAxes_;
    ZoneLayer picturedLayer_ = ZoneLayer::Partials;
};

} // namespace timbrel::editor
