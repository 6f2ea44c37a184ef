#include "editor/pages/effects/effect_pictures.h"

#include "editor/document/qt_text.h"
#include "editor/pages/effects/effect_knobs.h"
#include "editor/pages/effects/effect_tone.h"
#include "engine/model/studio/effect_curves.h"

#include <cmath>
#include <numbers>

namespace timbrel::editor {
namespace {

// Times are spread as their knobs spread them, over these shares of the width, so that a handle follows the
// mouse.
constexpr double kSwayShare = 0.6;
constexpr double kEchoShare = 0.3;
constexpr double kTailShare = 0.7;
constexpr double kPreDelayShare = 0.15;
constexpr double kTailHeightShare = 0.7;

/// `valueAt` takes pixels from the left, and gives -1..1.
QPolygonF waveAcross(const QRectF& area, const std::function<double(double)>& valueAt)
{
    QPolygonF points;
    for (int x = 0; x <= area.width(); ++x)
        points << QPointF(area.left() + x, area.center().y() - area.height() / 2 * valueAt(x));
    return points;
}

double lineWidthIn(const QRectF& area)
{
    return area.width() > 280 ? 2 : 1;
}

void paintDrive(Painter& painter, const Effect& effect, const QRectF& area, const QColor& colour)
{
    constexpr double kNoteLevel = 0.25;
    const auto dry = [&](double x) { return std::sin(4 * std::numbers::pi * x / area.width()); };
    const DriveCurve driven(static_cast<DriveShape>(static_cast<int>(effect.values[DriveParam::Shape])),
                            effect.values[DriveParam::Amount]);
    const auto mixed = [&](double input) {
        return std::lerp(kNoteLevel * input, driven(kNoteLevel * input), effect.values[DriveParam::Mix]);
    };
    double peak = 1e-6;
    for (int step = -40; step <= 40; ++step)
        peak = std::max(peak, std::abs(mixed(step / 40.0)));
    painter.curve(waveAcross(area, dry), theme::kOutline, 1);
    const QPolygonF wet = waveAcross(area, [&](double x) { return 0.9 * mixed(dry(x)) / peak; });
    painter.fillUnder(wet, area.center().y(), colour);
    painter.curve(wet, colour, lineWidthIn(area));
}

double swayWidth(const Effect& effect, const QRectF& area)
{
    return area.width() * (0.1 + kSwayShare * (1 - EffectKnobs(effect).position(ChorusParam::Rate)));
}

void paintChorus(Painter& painter, const Effect& effect, const QRectF& area, const QColor& colour)
{
    const bool ensemble = effect.values[ChorusParam::Mode] != 0;
    const double cycleWidth = swayWidth(effect, area);
    painter.horizontal(area.center().y(), area.left(), area.right(), theme::kOutline);
    for (int copy = ensemble ? 2 : 1; copy >= 0; --copy) {
        const double lag = ensemble ? copy / 3.0 : copy * effect.values[ChorusParam::Width] / 2;
        const QPolygonF sway = waveAcross(area, [&](double x) {
            const double angle = 2 * std::numbers::pi * (x / cycleWidth - lag);
            return effect.values[ChorusParam::Depth] *
                   (ensemble ? 0.93 * std::cos(angle) + 0.07 * std::cos(10 * angle) : std::cos(angle));
        });
        painter.fillUnder(sway, area.center().y(), colour, 0.16);
        painter.curve(sway, theme::faded(colour, copy == 0 ? 1 : 0.5), lineWidthIn(area));
    }
}

double echoMsOf(const Effect& effect, double tempoBpm)
{
    const double beats = beatsOf(static_cast<NoteValue>(static_cast<int>(effect.values[DelayParam::Sync])));
    return beats > 0 ? beats * 60000 / tempoBpm : effect.values[DelayParam::Time];
}

double echoGap(const Effect& effect, const QRectF& area, double tempoBpm)
{
    const double position = EffectKnobs(effect).spec(DelayParam::Time).positionOf(echoMsOf(effect, tempoBpm));
    return area.width() * (0.02 + kEchoShare * std::clamp(position, 0.0, 1.25));
}

/// The left side points up, and the right side down.
void paintDelay(Painter& painter, const Effect& effect, const QRectF& area, const QColor& colour,
                double tempoBpm)
{
    const double gap = echoGap(effect, area, tempoBpm);
    const double thickness = std::clamp(gap / 4, 2.0, 10.0);
    const bool pingPong = effect.values[DelayParam::PingPong] != 0;
    const auto bar = [&](double x, double up, double down, const QColor& fill) {
        const double half = area.height() / 2;
        painter.box(QRectF(x - thickness / 2, area.center().y() - up * half, thickness, (up + down) * half),
                    fill, 2);
    };
    painter.horizontal(area.center().y(), area.left(), area.right(), theme::kOutline);
    bar(area.left(), 1, 1, theme::kOutline);
    double level = 1;
    for (int echo = 1; echo * gap < area.width(); ++echo) {
        bar(area.left() + echo * gap, pingPong && echo % 2 == 0 ? 0 : level,
            pingPong && echo % 2 == 1 ? 0 : level, colour);
        level *= effect.values[DelayParam::Feedback];
    }
}

QRectF tailOf(const Effect& effect, const QRectF& area)
{
    const EffectKnobs knobs(effect);
    const double height = area.height() * (1 - kTailHeightShare * (1 - effect.values[ReverbParam::Mix]));
    return {area.left() + area.width() * (0.02 + kPreDelayShare * knobs.position(ReverbParam::PreDelay)),
            area.bottom() - height, area.width() * (0.12 + kTailShare * knobs.position(ReverbParam::Decay)),
            height};
}

/// In decibels, so the tail is a straight slope. Its bright part is the treble.
void paintReverb(Painter& painter, const Effect& effect, const QRectF& area, const QColor& colour)
{
    const QRectF tail = tailOf(effect, area);
    const double gap = lineWidthIn(area) * (2 + 2.5 * effect.values[ReverbParam::Size]);
    const double trebleSpeed = reverbTrebleSpeed(effect.values[ReverbParam::Damping]);
    painter.fillRect(QRectF(area.left() - 1, area.top(), 2, area.height()), theme::kOutline);
    for (int echo = 0; echo * gap < tail.width(); ++echo)
        for (const auto& [speed, opacity] : {std::pair(1.0, 0.35), {trebleSpeed, 0.9}}) {
            const double top = tail.height() * std::max(0.0, 1 - speed * echo * gap / tail.width());
            painter.fillRect(
                QRectF(std::round(tail.left() + echo * gap), tail.bottom() - top, lineWidthIn(area), top),
                theme::faded(colour, opacity));
        }
}

} // namespace

bool hasShapePicture(EffectType type)
{
    return type != EffectType::Equaliser && type != EffectType::Phaser;
}

void paintEffectSketch(Painter& painter, const Effect& effect, const QRectF& area, const QColor& colour,
                       double tempoBpm)
{
    switch (effect.type) {
    case EffectType::Drive:
        return paintDrive(painter, effect, area, colour);
    case EffectType::Chorus:
        return paintChorus(painter, effect, area, colour);
    case EffectType::Delay:
        return paintDelay(painter, effect, area, colour, tempoBpm);
    case EffectType::Reverb:
        return paintReverb(painter, effect, area, colour);
    case EffectType::Equaliser:
    case EffectType::Phaser:
        break;
    }
    const FrequencyPlot plot{area, toneRangeOf(effect.type)};
    const QPolygonF curve =
        plot.curveOf([&](double hz) { return std::min(toneDbAt(effect, hz), plot.db.high); });
    painter.fillUnder(curve, area.bottom(), colour);
    painter.curve(curve, colour, lineWidthIn(area));
}

std::vector<GraphHandle> shapeHandlesOf(const Effect& effect, const QRectF& area, double tempoBpm)
{
    const EffectKnobs knobs(effect);
    const double half = area.height() / 2;
    if (effect.type == EffectType::Drive)
        return {{{area.left() + area.width() * knobs.position(DriveParam::Amount),
                  area.bottom() - area.height() * knobs.position(DriveParam::Mix)},
                 knobs.axis(DriveParam::Amount, area.width()),
                 knobs.axis(DriveParam::Mix, area.height())}};
    if (effect.type == EffectType::Chorus)
        return {{{area.left() + swayWidth(effect, area),
                  area.center().y() - half * effect.values[ChorusParam::Depth]},
                 knobs.axis(ChorusParam::Rate, -kSwayShare * area.width()),
                 knobs.axis(ChorusParam::Depth, half),
                 knobs.key(ChorusParam::Width)}};
    if (effect.type == EffectType::Delay) {
        const double gap = echoGap(effect, area, tempoBpm);
        const double side = effect.values[DelayParam::PingPong] != 0 ? -half : half;
        const GraphHandle::Axis time = effect.values[DelayParam::Sync] != 0
                                           ? GraphHandle::Axis{}
                                           : knobs.axis(DelayParam::Time, 2 * kEchoShare * area.width());
        return {{{area.left() + 2 * gap, area.center().y() - side * effect.values[DelayParam::Feedback]},
                 time,
                 knobs.axis(DelayParam::Feedback, side * knobs.spec(DelayParam::Feedback).valueAt(1)),
                 knobs.key(DelayParam::Mix)}};
    }
    const QRectF tail = tailOf(effect, area);
    return {{tail.topLeft(), knobs.axis(ReverbParam::PreDelay, kPreDelayShare * area.width()),
             knobs.axis(ReverbParam::Mix, kTailHeightShare * area.height())},
            {tail.bottomRight(),
             knobs.axis(ReverbParam::Decay, kTailShare * area.width()),
             {},
             knobs.key(ReverbParam::Size)}};
}

QString shapeCaptionOf(const Effect& effect, double tempoBpm)
{
    if (effect.type == EffectType::Delay)
        return "An echo every " + withUnit(echoMsOf(effect, tempoBpm), Unit::Milliseconds) +
               ", left above and right below";
    if (effect.type == EffectType::Reverb)
        return "The tail, with its treble brighter";
    return effect.type == EffectType::Drive ? "What it makes of a sine" : "How the copies sway";
}

} // namespace timbrel::editor
