#include "editor/pages/analyser/portrait_view.h"

#include "engine/analysis/signal/measure.h"

#include <cmath>

namespace timbrel::editor {
namespace {

constexpr double kPortraitTopDb = 6;
constexpr double kPortraitBottomDb = -60;
constexpr double kPortraitAxisWidth = 30;
constexpr double kPortraitAxisHeight = 18;

double heightOfDb(double db)
{
    return std::clamp((db - kPortraitBottomDb) / (kPortraitTopDb - kPortraitBottomDb), 0.0, 1.0);
}

/// Both views share one scale of colours, or the eye could not compare them.
QRgb heatColour(double db)
{
    const std::array stops{
        theme::kWell, theme::kBlue.darker(330), theme::kBlue.darker(150), theme::kAccent, theme::kLive,
        theme::kText};
    const double position = heightOfDb(db) * (stops.size() - 1);
    const auto lower = std::min(static_cast<std::size_t>(position), stops.size() - 2);
    const auto mix = [&](int (QColor::*channel)() const) {
        return static_cast<int>(
            std::lerp((stops[lower].*channel)(), (stops[lower + 1].*channel)(), position - lower));
    };
    return qRgb(mix(&QColor::red), mix(&QColor::green), mix(&QColor::blue));
}

} // namespace

PortraitView::PortraitView(Context& context, const QString& id, const QString& name, const QColor& colour)
    : Graph(context, id, name,
            "Above, the level in dB, with the other side's as a faint line. Below, harmonics 1 to 32."),
      colour_(colour)
{
    setFocusPolicy(Qt::NoFocus);
}

void PortraitView::setPortraits(const Portrait* own, const Portrait* other, double seconds)
{
    own_ = own;
    other_ = other;
    seconds_ = seconds;
    heat_ = QImage(static_cast<int>(own->harmonicsDb.size()), kHarmonicCount, QImage::Format_RGB32);
    for (int frame = 0; frame < heat_.width(); ++frame)
        for (int h = 0; h < kHarmonicCount; ++h)
            heat_.setPixel(frame, kHarmonicCount - 1 - h, heatColour(own->harmonicsDb[frame][h]));
    update();
}

QRectF PortraitView::levelArea() const
{
    return {kPortraitAxisWidth, 0, width() - kPortraitAxisWidth, std::round(0.3 * height())};
}

QRectF PortraitView::harmonicsArea() const
{
    return {levelArea().bottomLeft() + QPointF(0, theme::kGap),
            QPointF(width(), height() - kPortraitAxisHeight)};
}

double PortraitView::xOf(double seconds) const
{
    return levelArea().left() + levelArea().width() * seconds / seconds_;
}

QPolygonF PortraitView::curveOf(const Portrait& portrait) const
{
    const analysis::Curve& level = portrait.levelDb;
    QPolygonF points;
    for (std::size_t i = 0; i < level.values.size() && level.secondsAt(i) <= seconds_; ++i)
        points << QPointF(xOf(level.secondsAt(i)), levelArea().height() * (1 - heightOfDb(level.values[i])));
    return points;
}

void PortraitView::paintAxes(Painter& painter) const
{
    const auto label = [&](double y, int number) {
        painter.text({0, y - 8, kPortraitAxisWidth - 6, 16}, QString::number(number), theme::kFaintText,
                     Qt::AlignRight | Qt::AlignVCenter);
    };
    for (const int db : {0, -20, -40}) {
        const double y = levelArea().height() * (1 - heightOfDb(db));
        painter.horizontal(y, levelArea().left(), levelArea().right());
        label(y, db);
    }
    const QRectF area = harmonicsArea();
    for (const int harmonic : {1, 8, 16, 24, 32})
        label(area.bottom() - area.height() * (harmonic - 0.5) / kHarmonicCount, harmonic);

    const double step = seconds_ > 4 ? 1 : seconds_ > 1.2 ? 0.5 : 0.1;
    for (int i = 0; xOf(i * step) < width() - 16; ++i) {
        painter.vertical(xOf(i * step), 0, levelArea().bottom());
        painter.text({xOf(i * step) - 24, area.bottom(), 48, kPortraitAxisHeight},
                     QString("%1 s").arg(i * step), theme::kFaintText);
    }
}

void PortraitView::paintHarmonics(Painter& painter) const
{
    const QRectF area = harmonicsArea();
    const double right = xOf(analysis::kMeasureStepSeconds * (heat_.width() + 1));
    painter.save();
    painter.setClipRect(area);
    // Smooth along time only: neighbouring harmonics have nothing between them.
    const QImage stretched = heat_.scaled(std::max(qRound(right - area.left()), 1), kHarmonicCount,
                                          Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    painter.setRenderHint(QPainter::SmoothPixmapTransform, false);
    painter.drawImage(QRectF(area.topLeft(), QPointF(right, area.bottom())), stretched);
    painter.restore();
}

void PortraitView::paintReading(Painter& painter, QPointF point) const
{
    const QRectF area = harmonicsArea();
    const double seconds = seconds_ * (point.x() - area.left()) / area.width();
    QString words;
    if (levelArea().contains(point)) {
        words = QString("%1 dB").arg(own_->levelDb.at(seconds), 0, 'f', 1);
    } else if (area.contains(point)) {
        const int h = std::min(static_cast<int>((area.bottom() - point.y()) / area.height() * kHarmonicCount),
                               kHarmonicCount - 1);
        const int frame =
            std::clamp(qRound(seconds / analysis::kMeasureStepSeconds) - 1, 0, heat_.width() - 1);
        const double db = own_->harmonicsDb[frame][h];
        words = QString("harmonic %1, %2")
                    .arg(h + 1)
                    .arg(db < -120 ? "silent" : QString("%1 dB").arg(db, 0, 'f', 1));
    } else {
        return;
    }
    painter.vertical(point.x(), 0, area.bottom(), theme::kFaintText);
    painter.callout(point, QString("%1 s: %2").arg(seconds, 0, 'f', 2).arg(words), rect());
}

void PortraitView::paint(Painter& painter)
{
    painter.well(levelArea());
    painter.box(harmonicsArea(), theme::kWell, 0);
    if (!own_)
        return;
    paintAxes(painter);
    const QPolygonF curve = curveOf(*own_);
    painter.fillUnder(curve, levelArea().bottom(), colour_);
    painter.curve(curveOf(*other_), theme::kFaintText, 1);
    painter.curve(curve, colour_);
    paintHarmonics(painter);
    if (pointer())
        paintReading(painter, *pointer());
}

} // namespace timbrel::editor
