#include "editor/pages/partials/zone_map.h"
#include "engine/studio/sources/partials/display.h"

#include <QImage>

namespace timbrel::editor {
namespace {

QRgb zoneShade(const QColor& from, const QColor& to, double share)
{
    const auto part = [&](int low, int high) {
        return qRound(low + (high - low) * std::clamp(share, 0.0, 1.0));
    };
    return qRgb(part(from.red(), to.red()), part(from.green(), to.green()), part(from.blue(), to.blue()));
}

QList<QRgb> zoneColours()
{
    QList<QRgb> colours(2 * qsizetype{kZoneShades});
    for (int shade = 0; shade < kZoneShades; ++shade) {
        const double level = shade / (kZoneShades - 1.0);
        colours[shade] = zoneShade(theme::kWell, theme::kBlue, 0.8 * level * level);
        colours[kZoneShades + shade] =
            level > 0.85 ? zoneShade(theme::kAccent, theme::kText, (level - 0.85) / 0.2)
                         : zoneShade(theme::kWell, theme::kAccent, 0.08 + std::pow(level / 0.88, 1.5));
    }
    return colours;
}

QString roundMeasure(double value, const char* small, const char* large)
{
    return value < 1000 ? QString::number(value, 'g', 3) + small
                        : QString::number(value / 1000, 'g', 3) + large;
}

} // namespace

void ZoneMap::paint(Painter& painter)
{
    painter.well(rect());
    const PartialZones::Shared zone = focus_.zone();
    if (!zone) {
        painter.text(rect(), "There are no zones yet. Choose Start from, or drop a recording on the window.");
        return;
    }
    paintPicture(painter);
    paintScales(painter, *zone);
    paintRuler(painter, *zone);
    paintNotes(painter, *zone);
    paintPointer(painter, *zone);
}

void ZoneMap::paintPicture(Painter& painter)
{
    const QSize pixels = (plot().size() * devicePixelRatioF()).toSize();
    if (picturedZone_ != focus_.zone() || picturedAxes_ != axes() || picturedLayer_ != focus_.layer ||
        picture_.size() != pixels) {
        picturedZone_ = focus_.zone();
        picturedAxes_ = axes();
        picturedLayer_ = focus_.layer;
        std::vector<std::uint8_t> shades =
            drawZone(*picturedZone_, picturedAxes_, picturedLayer_, pixels.width(), pixels.height());
        QImage image(shades.data(), pixels.width(), pixels.height(), pixels.width(), QImage::Format_Indexed8);
        static const QList<QRgb> colours = zoneColours();
        image.setColorTable(colours);
        picture_ = QPixmap::fromImage(image.convertToFormat(QImage::Format_RGB32));
        picture_.setDevicePixelRatio(devicePixelRatioF());
    }
    painter.drawPixmap(plot().topLeft(), picture_);
}

void ZoneMap::paintScales(Painter& painter, const PartialZone& zone) const
{
    const QRectF area = plot();
    double takenY = area.bottom() + 12;
    double takenX = area.left() - 20;
    for (int decade = 1; decade <= 100000; decade *= 10)
        for (const int step : {1, 2, 5}) {
            const int value = decade * step;
            const QPointF point = pointOf(value, value / keyToHz(zone.key));
            if (point.y() < takenY - 16 && point.y() > area.top()) {
                takenY = point.y();
                painter.text({0, takenY - 8, area.left() - 5, 16}, roundMeasure(value, "", "k"),
                             theme::kFaintText, Qt::AlignRight | Qt::AlignVCenter);
            }
            if (point.x() > takenX + 48 && point.x() < area.right() - 12) {
                takenX = point.x();
                painter.vertical(takenX, area.bottom(), area.bottom() + 3, theme::kOutline);
                painter.text({takenX - 24, area.bottom() + 2, 48, 15}, roundMeasure(value, " ms", " s"),
                             theme::kFaintText);
            }
        }
    painter.text({0, 1, area.left() - 5, 14}, "Hz", theme::kFaintText, Qt::AlignRight | Qt::AlignVCenter);
}

void ZoneMap::paintRuler(Painter& painter, const PartialZone& zone) const
{
    const QRectF area = plot();
    const auto xOf = [&](double ms) { return std::min(pointOf(ms, 1).x(), area.right()); };
    if (zone.held) {
        const QRectF hold(QPointF(xOf(zone.holdStartMs), 2), QPointF(xOf(zone.holdEndMs), area.top() - 2));
        painter.box(hold, theme::faded(theme::kAccent, 0.2), 2);
        if (hold.width() > 40)
            painter.text(hold, "Hold", theme::kText);
        for (const double x : {hold.left(), hold.right()})
            painter.box({x - 2, hold.top(), 4, hold.height()}, theme::kAccent, 2);
    }
    if (zone.releaseMs > 0) {
        const double x = xOf(zone.releaseMs);
        painter.fillRect(QRectF(QPointF(x, area.top()), area.bottomRight()),
                         theme::faded(theme::kWell, 0.45));
        painter.box({x - 2, 2, 4, area.top() - 4}, theme::kDimText, 2);
        if (area.right() - x > 50)
            painter.text({x + 5, 1, 60, area.top() - 2}, "Release", theme::kDimText,
                         Qt::AlignLeft | Qt::AlignVCenter);
    }
    for (const PartialFrame& frame : zone.frames)
        painter.vertical(xOf(frame.timeMs), area.top(), area.top() + 4, theme::kDimText);
    const double x = xOf(zone.frames[focus_.frame()].timeMs);
    painter.vertical(x, area.top(), area.bottom(), theme::faded(theme::kText, 0.6));
    if (zone.ratios.empty() || focus_.layer == ZoneLayer::Noise)
        return;
    if (const double y = pointOf(0, zone.ratios[focus_.partial()]).y(); y >= area.top() && y <= area.bottom())
        painter.handle({x, y}, theme::kText, isDragging() && draggedPartial_);
}

void ZoneMap::paintNotes(Painter& painter, const PartialZone& zone) const
{
    const QRectF area = plot();
    bool isNewest = true;
    for (const VoiceState& voice : context().patchVoices()) {
        const auto shown = voice.display.as<studio::partials::Display>();
        if (!shown || shown->zone != focus_.zoneIndex())
            continue;
        const double x = std::min(pointOf(shown->timeMs, 1).x(), area.right());
        painter.vertical(x, area.top(), area.bottom(),
                         theme::faded(theme::kLive, 0.25 + 0.6 * voice.amplitude));
        if (!std::exchange(isNewest, false))
            continue;
        // The newest note lights up the partials that it is passing, as far as they can be told apart.
        const PartialFrame frame = zone.frameAt(shown->timeMs);
        const ZoneAxes scale = axes();
        double takenY = area.bottom() + 4;
        for (std::size_t i = 0; i < zone.ratios.size(); ++i) {
            const double y = area.bottom() - scale.up(zone.ratios[i]) * area.height();
            const double reach = 9 * (1 + frame.levelsDb[i] / 66) * voice.amplitude;
            if (reach < 1 || y > takenY - 3 || y < area.top())
                continue;
            takenY = y;
            painter.fillRect(QRectF(x - reach, y - 1, 2 * reach + 1, 2).toRect(), theme::kLive);
        }
    }
}

void ZoneMap::paintPointer(Painter& painter, const PartialZone& zone) const
{
    const std::optional<QPointF> point = pointer();
    if (!point)
        return;
    if (const auto marker = isDragging() ? draggedMarker_ : markerNear(*point)) {
        painter.callout({point->x(), plot().top() + 34}, toQt(kFrameTimeSpec.format(zone.*marker)), rect());
    } else if (focus_.tool != ZoneTool::Pick) {
        if (plot().contains(*point))
            painter.outline(brushAt(*point), theme::kText, 3);
    } else if (const auto partial =
                   isDragging() && draggedPartial_ ? focus_.partial() : partialNear(*point)) {
        const double ratio = zone.ratios[*partial];
        painter.callout({point->x(), pointOf(0, ratio).y()},
                        QString("Partial %1 · × %2 · %3")
                            .arg(*partial + 1)
                            .arg(ratio, 0, 'f', 3)
                            .arg(roundMeasure(ratio * keyToHz(zone.key), " Hz", " kHz")),
                        rect());
    }
}

} // namespace timbrel::editor
