#include "editor/widgets/painter.h"

#include <QWidget>

#include <cmath>

namespace timbrel::editor {
namespace {

/// Ends at a whole word, unless that would drop half of what fits.
QString shortened(const QFontMetrics& metrics, const QString& words, int width)
{
    QString fitting = metrics.elidedText(words, Qt::ElideRight, width);
    if (fitting == words)
        return fitting;
    const qsizetype space = words.lastIndexOf(' ', fitting.size() - 1);
    return fitting.isEmpty() || space <= fitting.size() / 2 ? fitting : words.left(space) + "…";
}

} // namespace

Painter::Painter(QWidget* widget) : QPainter(widget)
{
    setRenderHint(Antialiasing);
    setFont(theme::smallFont());
}

Painter::Painter(QPixmap* pixmap) : QPainter(pixmap)
{
    setRenderHint(Antialiasing);
    setFont(theme::smallFont());
}

void Painter::box(const QRectF& area, const QColor& fill, double corner)
{
    setPen(Qt::NoPen);
    setBrush(fill);
    drawRoundedRect(area, corner, corner);
}

void Painter::outline(const QRectF& area, const QColor& colour, double corner)
{
    setPen(QPen(colour, 1));
    setBrush(Qt::NoBrush);
    drawRoundedRect(area.adjusted(0.5, 0.5, -0.5, -0.5), corner, corner);
}

void Painter::text(const QRectF& area, const QString& words, const QColor& colour, Qt::Alignment alignment)
{
    if (!(alignment & Qt::AlignVertical_Mask))
        alignment |= Qt::AlignVCenter;
    setPen(colour);
    drawText(area, static_cast<int>(alignment) | Qt::TextSingleLine,
             shortened(fontMetrics(), words, static_cast<int>(std::ceil(area.width()))));
}

void Painter::horizontal(double y, double left, double right, const QColor& colour)
{
    fillRect(QRect(qRound(left), qRound(y), qRound(right) - qRound(left), 1), colour);
}

void Painter::vertical(double x, double top, double bottom, const QColor& colour)
{
    fillRect(QRect(qRound(x), qRound(top), 1, qRound(bottom) - qRound(top)), colour);
}

void Painter::curve(const QPolygonF& points, const QColor& colour, double width)
{
    // Qt outlines and fills any pen wider than a device pixel, which takes milliseconds on a jagged line.
    // Hairlines have a fast path, so a few are drawn side by side.
    const double pixel = 1 / device()->devicePixelRatioF();
    const int passes = std::max(1, qRound(width / pixel));
    setPen(QPen(colour, 0));
    for (int pass = 0; pass < passes; ++pass) {
        const double offset = (pass - (passes - 1) / 2.0) * pixel * 0.8;
        drawPolyline(points.translated(0, offset));
        if (offset != 0)
            drawPolyline(points.translated(offset, 0));
    }
}

void Painter::fillUnder(QPolygonF points, double baseY, const QColor& colour, double opacity)
{
    if (points.size() < 2)
        return;
    const QPointF first(points.first().x(), baseY);
    points << QPointF(points.last().x(), baseY) << first;
    const QRectF bounds = points.boundingRect();
    QLinearGradient glow(bounds.topLeft(), bounds.bottomLeft());
    glow.setColorAt(0, theme::faded(colour, opacity));
    glow.setColorAt(1, theme::faded(colour, opacity));
    glow.setColorAt(std::clamp((baseY - bounds.top()) / std::max(bounds.height(), 1.0), 0.0, 1.0),
                    theme::faded(colour, opacity / 6));
    setPen(Qt::NoPen);
    setBrush(glow);
    setRenderHint(Antialiasing, false); // The curve hides the edge.
    drawPolygon(points);
    setRenderHint(Antialiasing);
}

void Painter::dot(QPointF centre, double radius, const QColor& colour)
{
    setPen(Qt::NoPen);
    setBrush(colour);
    drawEllipse(centre, radius, radius);
}

void Painter::learntMark(QPointF centre)
{
    setPen(Qt::NoPen);
    setBrush(theme::kLearnt);
    drawPolygon(QPolygonF(QList<QPointF>{{0, -3.5}, {3.5, 0}, {0, 3.5}, {-3.5, 0}}).translated(centre));
}

void Painter::handle(QPointF centre, const QColor& colour, bool active)
{
    if (active)
        dot(centre, 11, theme::faded(colour, 0.25));
    dot(centre, 5.5, colour);
    dot(centre, 3.5, active ? theme::kText : theme::kWell);
}

void Painter::callout(QPointF point, const QString& words, const QRectF& bounds)
{
    QRectF bubble(0, 0, fontMetrics().horizontalAdvance(words) + 16, 20);
    bubble.moveCenter(point + QPointF(0, point.y() - 36 < bounds.top() ? 26 : -24));
    bubble.moveLeft(std::round(
        std::max(bounds.left() + 2, std::min(bubble.left(), bounds.right() - bubble.width() - 2))));
    box(bubble, theme::kRaised, 4);
    text(bubble, words, theme::kText);
}

} // namespace timbrel::editor
