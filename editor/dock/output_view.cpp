#include "editor/dock/output_view.h"

#include "editor/widgets/painter.h"
#include "engine/model/units.h"

namespace timbrel::editor {
namespace {

constexpr double kSpectrumLowHz = 30;
constexpr double kSpectrumHighHz = 20000;
constexpr double kSpectrumFloorDb = -90;
constexpr double kMeterFloorDb = -48;
constexpr double kLimiterSpanDb = -12;

} // namespace

OutputView::OutputView(Context& context) : context_(context)
{
    setObjectName("output");
    setAccessibleName("Scope and spectrum");
    setToolTip("The output's waveform, and its spectrum from 30 Hz to 20 kHz over 90 dB.");
    setMinimumWidth(240);
    connect(&context, &Context::polled, this, [this] {
        const bool wasSilent = analyser_.isSilent();
        analyser_.add(context_.report().newFrames);
        if (!wasSilent || !analyser_.isSilent())
            update();
    });
}

void OutputView::paintEvent(QPaintEvent* /*event*/)
{
    Painter painter(this);
    const double split = std::round(0.42 * width());
    paintScope(painter, QRectF(0, 0, split, height()));
    paintSpectrum(painter, QRectF(split + 6, 0, width() - split - 6, height()));
}

void OutputView::paintScope(Painter& painter, const QRectF& area)
{
    painter.well(area);
    const QRectF plot = area.adjusted(5, 6, -5, -6);
    const EngineState& engine = context_.report().engine;
    const double noteHz = engine.shownCount > 0 ? std::max(engine.voices[0].frequencyHz, 20.0F) : 220;
    const std::span<const float> trace =
        analyser_.steadyTrace(static_cast<std::size_t>(2.5 * context_.synth.rateHz() / noteHz));
    double peak = 0.05;
    for (const float sample : trace)
        peak = std::max<double>(peak, std::abs(sample));
    scopeReach_ = std::max(peak, 0.97 * scopeReach_);
    QPolygonF points;
    for (int x = 0; x < plot.width(); ++x)
        points << QPointF(
            plot.left() + x,
            plot.center().y() -
                plot.height() / 2 / scopeReach_ *
                    trace[static_cast<std::size_t>(x / plot.width() * static_cast<double>(trace.size()))]);
    painter.curve(points, analyser_.isSilent() ? theme::kOutline : theme::kLive, 1);
}

void OutputView::paintSpectrum(Painter& painter, const QRectF& area)
{
    painter.well(area);
    const QRectF plot = area.adjusted(5, 6, -5, -5);
    for (const auto& [hz, name] : {std::pair{100, "100"}, {1000, "1k"}, {10000, "10k"}}) {
        const double x = plot.left() + plot.width() * std::log(hz / kSpectrumLowHz) /
                                           std::log(kSpectrumHighHz / kSpectrumLowHz);
        painter.vertical(x, plot.top() + 12, plot.bottom());
        painter.text(QRectF(x - 15, area.top() + 2, 30, 14), name, theme::kFaintText);
    }
    if (analyser_.isSilent())
        return;
    QPolygonF points;
    const double rateHz = context_.synth.rateHz();
    for (const float level :
         analyser_.bands(static_cast<int>(plot.width()), kSpectrumLowHz / rateHz, kSpectrumHighHz / rateHz))
        points << QPointF(plot.left() + static_cast<double>(points.size()),
                          plot.top() +
                              plot.height() * std::clamp(gainToDb(level) / kSpectrumFloorDb, 0.0, 1.0));
    painter.fillUnder(points, plot.bottom(), theme::kLive, 0.4);
    painter.curve(points, theme::kLive, 1);
}

LevelMeter::LevelMeter(Context& context)
{
    setObjectName("meter");
    setAccessibleName("Output level");
    setToolTip("Peak level of left and right, from -48 to 0 dB. The bar below shows the limiter taking off "
               "up to 12 dB.");
    setFixedSize(96, 22);
    connect(&context, &Context::polled, this, [this, &context] {
        constexpr double fallPerPoll = 0.012;
        const realtime::Report& report = context.report();
        const bool sounding = report.engine.voiceCount > 0;
        const std::array now{1 - gainToDb(report.peakLeft) / kMeterFloorDb,
                             1 - gainToDb(report.peakRight) / kMeterFloorDb,
                             sounding ? gainToDb(report.engine.limiterGain) / kLimiterSpanDb : 0};
        const std::array before = lengths_;
        for (std::size_t bar = 0; bar < now.size(); ++bar)
            lengths_[bar] = std::clamp(std::max(now[bar], lengths_[bar] - fallPerPoll), 0.0, 1.0);
        if (lengths_ != before)
            update();
    });
}

void LevelMeter::paintEvent(QPaintEvent* /*event*/)
{
    Painter painter(this);
    painter.box(rect(), theme::kWell, 4);
    const double full = width() - 8;
    QLinearGradient heat(4, 0, 4 + full, 0);
    heat.setStops({{0, theme::kAccent}, {0.7, theme::kAccent}, {0.88, theme::kLive}, {1, theme::kDanger}});
    for (int channel = 0; channel < 2; ++channel) {
        painter.fillRect(QRectF(4, 4 + 5 * channel, full, 4), theme::kGrid);
        painter.fillRect(QRectF(4, 4 + 5 * channel, full * lengths_[channel], 4), heat);
    }
    painter.fillRect(QRectF(4, 16, full, 2), theme::kGrid);
    painter.fillRect(QRectF(4 + full * (1 - lengths_[2]), 16, full * lengths_[2], 2), theme::kWarning);
}

} // namespace timbrel::editor
