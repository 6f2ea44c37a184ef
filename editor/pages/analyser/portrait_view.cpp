#include "editor/pages/analyser/portrait_view.h"

#include <cmath>

namespace timbrel::editor {
namespace {

constexpr double kPortraitTopDb = 6;
constexpr double kPortraitBottomDb = -60;
constexpr double kHeatRangeDb = 84;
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
    const double position = std::clamp(1 + db / kHeatRangeDb, 0.0, 1.0) * (stops.size() - 1);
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
            "Above, the level in dB, with the other side's as a faint line. Below, the spectrum: partials "
            "are lines, and noise is haze."),
      colour_(colour)
{
    setFocusPolicy(Qt::NoFocus);
}

void PortraitView::setPortraits(const Portrait* own, const Portrait* other, double seconds)
{
    own_ = own;
    other_ = other;
    seconds_ = seconds;
    static const auto colours = [] {
        std::array<QRgb, 256> table{};
        for (std::size_t i = 0; i < table.size(); ++i)
            table[i] = heatColour(-0.5 * static_cast<double>(i));
        return table;
    }();
    constexpr int bands = kPortraitScale.bandCount;
    heat_ = QImage(static_cast<int>(own->spectrumDb.rows()), bands, QImage::Format_RGB32);
    for (int frame = 0; frame < heat_.width(); ++frame)
        for (int band = 0; band < bands; ++band)
            heat_.setPixel(frame, bands - 1 - band,
                           colours[std::clamp(qRound(-2 * own->spectrumDb[frame][band]), 0, 255)]);
    update();
}

void PortraitView::clear()
{
    own_ = other_ = nullptr;
    update();
}

QRectF PortraitView::levelArea() const
{
    return {kPortraitAxisWidth, 0, width() - kPortraitAxisWidth, std::round(0.22 * height())};
}

QRectF PortraitView::spectrumArea() const
{
    return {levelArea().bottomLeft() + QPointF(0, theme::kGap),
            QPointF(width(), height() - kPortraitAxisHeight)};
}

double PortraitView::xOf(double seconds) const
{
    return levelArea().left() + levelArea().width() * seconds / seconds_;
}

double PortraitView::yOf(double hz) const
{
    const double share = (analysis::MelBands::placeOf(hz, kPortraitScale) + 0.5) / kPortraitScale.bandCount;
    return spectrumArea().bottom() - share * spectrumArea().height();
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
    const auto label = [&](double y, const QString& words) {
        painter.text({0, y - 8, kPortraitAxisWidth - 6, 16}, words, theme::kFaintText,
                     Qt::AlignRight | Qt::AlignVCenter);
    };
    for (const int db : {0, -40}) {
        const double y = levelArea().height() * (1 - heightOfDb(db));
        painter.horizontal(y, levelArea().left(), levelArea().right());
        label(y, QString::number(db));
    }
    const QRectF area = spectrumArea();
    for (const int hz : {200, 1000, 2000, 5000, 10000})
        label(yOf(hz), hz < 1000 ? QString::number(hz) : QString("%1k").arg(hz / 1000));

    const double step = seconds_ > 4 ? 1 : seconds_ > 1.2 ? 0.5 : 0.1;
    for (int i = 0; xOf(i * step) < width() - 16; ++i) {
        painter.vertical(xOf(i * step), 0, levelArea().bottom());
        painter.text({xOf(i * step) - 24, area.bottom(), 48, kPortraitAxisHeight},
                     QString("%1 s").arg(i * step), theme::kFaintText);
    }
}

void PortraitView::paintSpectrum(Painter& painter) const
{
    const QRectF area = spectrumArea();
    const double right = xOf(kPortraitScale.stepSeconds() * heat_.width());
    painter.save();
    painter.setClipRect(area);
    // Scaled here, because the painter would skip rows and lose thin partials.
    const QImage stretched =
        heat_.scaled(std::max(qRound(right - area.left()), 1), std::max(qRound(area.height()), 1),
                     Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    painter.drawImage(QRectF(area.topLeft(), QPointF(right, area.bottom())), stretched);
    painter.restore();
}

void PortraitView::paintReading(Painter& painter, QPointF point) const
{
    const QRectF area = spectrumArea();
    const double seconds = seconds_ * (point.x() - area.left()) / area.width();
    QString words;
    if (levelArea().contains(point)) {
        words = QString("%1 dB").arg(own_->levelDb.at(seconds), 0, 'f', 1);
    } else if (area.contains(point)) {
        double hz = 30;
        while (hz < 16000 && yOf(hz) > point.y())
            hz *= 1.004;
        const int frame = std::clamp(qRound(seconds / kPortraitScale.stepSeconds()), 0, heat_.width() - 1);
        const double db = own_->spectrumDb[frame][qRound(analysis::MelBands::placeOf(hz, kPortraitScale))];
        words = QString("%1 Hz, %2")
                    .arg(qRound(hz))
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
    painter.box(spectrumArea(), theme::kWell, 0);
    if (!own_)
        return;
    paintAxes(painter);
    const QPolygonF curve = curveOf(*own_);
    painter.fillUnder(curve, levelArea().bottom(), colour_);
    painter.curve(curveOf(*other_), theme::kFaintText, 1);
    painter.curve(curve, colour_);
    paintSpectrum(painter);
    if (pointer())
        paintReading(painter, *pointer());
}

} // namespace timbrel::editor
