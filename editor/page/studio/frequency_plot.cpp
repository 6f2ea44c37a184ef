#include "editor/page/studio/frequency_plot.h"

#include "editor/page/context.h"
#include "editor/widgets/painter.h"
#include "engine/model/units.h"

#include <QWidget>

#include <algorithm>
#include <cmath>
#include <utility>

namespace timbrel::editor {
namespace {

constexpr double kPlotLowHz = 20;
constexpr double kPlotHighHz = 20000;

} // namespace

double FrequencyPlot::xOf(double hz) const
{
    return area.left() + area.width() * kLogTaper.positionOf(hz, kPlotLowHz, kPlotHighHz);
}

double FrequencyPlot::yOf(double gainDb) const
{
    // A little past the edges, so that a curve leaves the picture and does not run along its border.
    return std::clamp(area.top() + (db.high - gainDb) * pixelsPerDb(), area.top() - 40, area.bottom() + 40);
}

double FrequencyPlot::pixelsFor(const ParamSpec& frequency) const
{
    return xOf(frequency.valueAt(1)) - xOf(frequency.valueAt(0));
}

QPolygonF FrequencyPlot::curveOf(const std::function<double(double hz)>& gainDbAt) const
{
    const int steps = std::max(1, static_cast<int>(area.width() / 2));
    QPolygonF points;
    for (int step = 0; step <= steps; ++step) {
        const double hz = kLogTaper.valueAt(1.0 * step / steps, kPlotLowHz, kPlotHighHz);
        points << QPointF(xOf(hz), std::min(yOf(std::max(gainDbAt(hz), -200.0)), area.bottom()));
    }
    return points;
}

void FrequencyPlot::paintGrid(Painter& painter) const
{
    const bool wide = area.width() > 560;
    for (const int hz : {50, 100, 200, 500, 1000, 2000, 5000, 10000}) {
        painter.vertical(xOf(hz), area.top(), area.bottom());
        if (wide || hz == 100 || hz == 1000 || hz == 10000)
            painter.text(QRectF(xOf(hz) - 30, area.bottom() + 1, 60, 14), withUnit(hz, Unit::Hertz),
                         theme::kFaintText);
    }
    const int step = pixelsPerDb() > 5 ? 6 : pixelsPerDb() > 1.6 ? 12 : 24;
    for (int line = step * static_cast<int>(db.low / step); line < db.high - 2; line += step) {
        painter.horizontal(yOf(line), area.left(), area.right(), line == 0 ? theme::kOutline : theme::kGrid);
        if (line > db.low)
            painter.text(QRectF(area.left() + 3, yOf(line) - 14, 50, 14), QString("%1 dB").arg(line),
                         theme::kFaintText, Qt::AlignLeft);
    }
}

LiveSpectrum::LiveSpectrum(Context& context, QWidget& view)
{
    QObject::connect(&context, &Context::polled, &view, [this, &context, &view] { listen(context, view); });
}

void LiveSpectrum::listen(const Context& context, QWidget& view)
{
    if (view.isVisible())
        analyser_.add(context.report().newFrames);
    if (!view.isVisible() || analyser_.isSilent()) {
        if (!std::exchange(heights_, {}).empty())
            view.update();
        return;
    }
    constexpr int kBands = 400;
    constexpr double kFloorDb = -96;
    constexpr double kFallPerPoll = 0.02;
    const double rateHz = context.synth.rateHz();
    const std::vector<float> levels = analyser_.bands(kBands, kPlotLowHz / rateHz, kPlotHighHz / rateHz);
    heights_.resize(kBands);
    for (int band = 0; band < kBands; ++band)
        heights_[band] = std::clamp(
            std::max(1 - gainToDb(levels[band]) / kFloorDb, heights_[band] - kFallPerPoll), 0.0, 1.0);
    view.update();
}

void LiveSpectrum::paint(Painter& painter, const FrequencyPlot& plot) const
{
    const QRectF& area = plot.area;
    const double pitch = area.width() / static_cast<double>(std::max<std::size_t>(heights_.size(), 1));
    QPolygonF points;
    for (const double height : heights_)
        points << QPointF(area.left() + (static_cast<double>(points.size()) + 0.5) * pitch,
                          area.bottom() - height * area.height());
    painter.fillUnder(points, area.bottom(), theme::kLive, 0.22);
    painter.curve(points, theme::faded(theme::kLive, 0.5), 1);
}

} // namespace timbrel::editor
