#include "editor/pages/waveset/wave_views.h"

#include "editor/spectra/spectrum_tools.h"

#include <QKeyEvent>

namespace timbrel::editor {
namespace {

using spectra::Cycle;
using spectra::cycleOf;
using spectra::kCyclePoints;

/// At least 1, so that a quiet waveform looks quiet.
double reachOf(const Cycle& cycle)
{
    return std::max(1.0F, std::ranges::max(cycle));
}

QPolygonF polygonOf(const Cycle& cycle, QPointF start, QPointF end, QPointF perLevel)
{
    QPolygonF points(kCyclePoints + 1);
    for (int i = 0; i <= kCyclePoints; ++i)
        points[i] = start + (end - start) * i / kCyclePoints + perLevel * cycle[i % kCyclePoints];
    return points;
}

} // namespace

CycleView::CycleView(Context& context, WaveFocus& focus)
    : Graph(context, "cycle", "Waveform", "One cycle of these harmonics, before the body filter."),
      focus_(focus)
{
    setFocusPolicy(Qt::NoFocus);
    connect(&focus, &WaveFocus::moved, this, [this] { update(); });
}

void CycleView::paint(Painter& painter)
{
    const QRectF area = QRectF(rect()).adjusted(6, 6, -6, -6);
    const double middle = area.center().y();
    const auto trace = [&](const Spectrum& spectrum) {
        const Cycle cycle = cycleOf(spectrum);
        return polygonOf(cycle, {area.left(), middle}, {area.right(), middle},
                         {0, -area.height() / 2 / reachOf(cycle)});
    };
    const QPolygonF drawn = trace(focus_.spectrum());
    painter.well(rect());
    painter.horizontal(middle, area.left(), area.right());
    painter.fillUnder(drawn, middle, theme::kAccent);
    painter.curve(drawn, theme::kAccent);
    if (!context().patchVoices().empty())
        painter.curve(trace(focus_.waveSet().spectrumAt(positionOf(context().patchVoices().front()))),
                      theme::kLive, 1);
}

MorphView::MorphView(Context& context, WaveFocus& focus)
    : Graph(context, "morph", "Morph",
            "The block's five waveforms and the way between them, which the Morph envelope travels. Drag to "
            "turn it."),
      focus_(focus)
{
    setCursor(Qt::OpenHandCursor);
    connect(&focus, &WaveFocus::moved, this, [this] { update(); });
}

QPointF MorphView::project(double phase, double morph, double level) const
{
    const double across = (phase - 0.5) * std::cos(angles_.x()) + (morph - 0.5) * std::sin(angles_.x());
    const double away = (morph - 0.5) * std::cos(angles_.x()) - (phase - 0.5) * std::sin(angles_.x());
    const double up = away * std::sin(angles_.y()) + 0.24 * level * std::cos(angles_.y());
    const double tallest = 0.71 * std::sin(angles_.y()) + 0.2 * std::cos(angles_.y());
    return QRectF(rect()).center() +
           QPointF(across * width() * 0.64, -up / std::max(tallest, 0.4) * height() * 0.48);
}

void MorphView::paint(Painter& painter)
{
    constexpr int stepsPerWave = 4;
    constexpr int steps = stepsPerWave * (kWaveCount - 1);
    const spectra::WaveAddress cursor = focus_.cursor();
    std::array<Cycle, kWaveCount> cycles{};
    double reach = 1;
    for (int wave = 0; wave < kWaveCount; ++wave) {
        cycles[wave] = cycleOf(focus_.waveSet().at(cursor.sector, cursor.layer, wave));
        reach = std::max(reach, reachOf(cycles[wave]));
    }
    const auto trace = [&](double morph) {
        const int lower = std::min(static_cast<int>(morph * (kWaveCount - 1)), kWaveCount - 2);
        const auto weight = static_cast<float>(morph * (kWaveCount - 1) - lower);
        Cycle blend{};
        for (int i = 0; i < kCyclePoints; ++i)
            blend[i] = cycles[lower][i] + weight * (cycles[lower + 1][i] - cycles[lower][i]);
        return polygonOf(blend, project(0, morph, 0), project(1, morph, 0),
                         project(0, 0, 1 / reach) - project(0, 0, 0));
    };
    painter.well(rect());
    painter.curve(
        QPolygonF({project(0, 0, 0), project(1, 0, 0), project(1, 1, 0), project(0, 1, 0), project(0, 0, 0)}),
        theme::kRaised, 1);
    for (int step = steps; step >= 0; --step) {
        const double morph = static_cast<double>(step) / steps;
        const bool stored = step % stepsPerWave == 0;
        painter.curve(trace(morph), theme::faded(theme::kAccent, stored ? 0.6 : 0.16), stored ? 1 : 0.5);
        if (stored)
            painter.text(QRectF(project(1.08, morph, 0) - QPointF(8, 8), QSizeF(16, 16)),
                         QString::number(step / stepsPerWave + 1), theme::kFaintText);
    }
    painter.curve(trace(cursor.position().morph), theme::kAccent);
    if (!context().patchVoices().empty())
        painter.curve(trace(std::clamp(context().patchVoices().front().morph, 0.0F, 1.0F)), theme::kLive);
}

void MorphView::turn(QPointF pixels)
{
    angles_ = {angles_.x() - pixels.x() / 120, std::clamp(angles_.y() + pixels.y() / 120, 0.0, 1.4)};
}

bool MorphView::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    last_ = point;
    return true;
}

void MorphView::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    turn(point - last_);
    last_ = point;
}

void MorphView::doubleClick(QPointF /*point*/)
{
    angles_ = kStartAngles;
    update();
}

void MorphView::keyPressEvent(QKeyEvent* event)
{
    if (const QPoint step = arrowDirection(*event); !step.isNull())
        turn(10 * step);
    else
        Graph::keyPressEvent(event);
}

} // namespace timbrel::editor
