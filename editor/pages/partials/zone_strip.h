#pragma once

#include "editor/pages/partials/zone_focus.h"
#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// The zones as points above a keyboard, the harder ones higher.
class ZoneStrip : public Graph {
public:
    ZoneStrip(Context& context, ZoneFocus& focus);

    QPointF pointOf(double key, double velocity) const;

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF field() const;
    double keyWidth() const { return field().width() / 128; }
    int nearestZone(QPointF point) const;
    void paintKeys(Painter& painter) const;

    ZoneFocus& focus_;
    PartialZones::Shared pressedZone_;
    QPointF pressed_;
};

} // namespace timbrel::editor
