#pragma once

#include "editor/widgets/theme.h"

#include <QPainter>

namespace timbrel::editor {

/// A QPainter with antialiasing, the small font, and the strokes that all the editor's graphs share.
class Painter : public QPainter {
public:
    explicit Painter(QWidget* widget);
    explicit Painter(QPixmap* pixmap);

    void box(const QRectF& area, const QColor& fill, double corner = theme::kCorner);
    void outline(const QRectF& area, const QColor& colour, double corner = theme::kCorner);
    /// The background of a graph.
    void well(const QRectF& area) { box(area, theme::kWell); }

    /// One line, shortened with an ellipsis if it is too wide.
    void text(const QRectF& area, const QString& words, const QColor& colour = theme::kDimText,
              Qt::Alignment alignment = Qt::AlignCenter);

    /// Sharp lines of one pixel, for grids.
    void horizontal(double y, double left, double right, const QColor& colour = theme::kGrid);
    void vertical(double x, double top, double bottom, const QColor& colour = theme::kGrid);

    /// Much faster than a wide pen along the same points.
    void curve(const QPolygonF& points, const QColor& colour, double width = 2);
    /// A glow between the points and the height `baseY`.
    void fillUnder(QPolygonF points, double baseY, const QColor& colour, double opacity = 0.28);

    void dot(QPointF centre, double radius, const QColor& colour);
    /// The diamond on what follows a MIDI controller.
    void learntMark(QPointF centre);
    /// A point that can be dragged.
    void handle(QPointF centre, const QColor& colour, bool active);
    /// A value in a bubble beside a point, kept inside `bounds`.
    void callout(QPointF point, const QString& words, const QRectF& bounds);
};

} // namespace timbrel::editor
