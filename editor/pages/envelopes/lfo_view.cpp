#include "editor/pages/envelopes/lfo_view.h"

#include "editor/pages/envelopes/idle_reasons.h"
#include "editor/pages/envelopes/level_scale.h"

#include <cmath>
#include <numbers>

namespace timbrel::editor {
namespace {

/// A picture of the wave, -1..1. Drift is random, so any wandering line stands for it.
double pictureOf(LfoWave wave, double cycles)
{
    const double phase = cycles - std::floor(cycles);
    switch (wave) {
    case LfoWave::Sine:
        return std::sin(2 * std::numbers::pi * phase);
    case LfoWave::Square:
        return phase < 0.5 ? 1 : -1;
    case LfoWave::Triangle:
        return 1 - 4 * std::abs(phase - 0.5);
    case LfoWave::Saw:
        return phase < 0.5 ? 2 * phase : 2 * phase - 2;
    case LfoWave::Drift:
        break;
    }
    return 0.45 * std::sin(2.3 * cycles) + 0.3 * std::sin(5.9 * cycles + 1) + 0.15 * std::sin(17 * cycles);
}

} // namespace

LfoView::LfoView(Context& context, LfoId lfo)
    : Graph(context, toQt(nameOf(lfo).key) + ".view", toQt(nameOf(lfo).label) + " wave",
            "One second of the LFO, or one cycle of a slower one. Drag sideways to change its rate."),
      lfo_(lfo), rate_(bindLfo(context.document, lfo, "rateHz"))
{
    setFocusPolicy(Qt::NoFocus);
    setMaximumHeight(150);
    setCursor(Qt::SizeHorCursor);
}

void LfoView::paint(Painter& painter)
{
    const Lfo& lfo = document().patch().lfos[lfo_];
    const QRectF area = QRectF(rect()).adjusted(6, 8, -6, -8);
    const double cycles = lfo.wave == LfoWave::Drift ? 5 : std::clamp(lfo.rateHz, 1.0, area.width() / 6);
    QPolygonF curve;
    for (int x = 0; x < area.width(); ++x)
        curve << QPointF(area.left() + x,
                         area.center().y() -
                             area.height() / 2 * pictureOf(lfo.wave, cycles * x / area.width()));
    const QColor colour = whyIdle(document(), lfo_).isEmpty() ? theme::kAccent : theme::kIdle;
    painter.well(rect());
    painter.fillUnder(curve, area.center().y(), colour);
    painter.curve(curve, colour);
}

bool LfoView::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    grabbedX_ = point.x();
    grabbedHz_ = std::max(*rate_.get(), 0.05);
    return true;
}

void LfoView::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    rate_.set(rate_.spec->constrain(grabbedHz_ * std::exp2((grabbedX_ - point.x()) / 80)));
}

} // namespace timbrel::editor
