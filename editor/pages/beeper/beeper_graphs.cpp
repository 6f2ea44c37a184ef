#include "editor/pages/beeper/beeper_graphs.h"

#include "engine/model/midi.h"
#include "engine/model/units.h"
#include "engine/studio/sources/beeper/parameters.h"
#include "engine/studio/sources/beeper/program.h"
#include "engine/studio/sources/beeper/speaker.h"

namespace timbrel::editor {
namespace {

namespace beeper = studio::beeper;

constexpr double kStatesPerMs = beeper::kClockHz / 1000;
constexpr int kShownCycles = 5;
constexpr int kShownFrames = 4;

QString laneName(std::optional<int> channel)
{
    return channel ? toQt(specOf(channelParam(beeper::Param::On1, *channel)).label) : "Mix";
}

beeper::Program previewProgram(const studio::SourceParameters& settings)
{
    const studio::Values<beeper::Param> values(settings);
    if (values.as<beeper::Voicing>(beeper::Param::Voicing) == beeper::Voicing::PerNote)
        return beeper::programOf(settings, beeper::onEnabledChannels(settings, keyToHz(60)));
    return beeper::programOf(settings, {keyToHz(60), keyToHz(64), keyToHz(67), 0});
}

} // namespace

struct PulseLane::Scene {
    beeper::Program program;
    double frameMs;
    double spanMs;
};

PulseLane::PulseLane(Context& context, std::optional<int> channel, const LaneSpan& span)
    : SourceGraph(context, beeper::parameters(),
                  "beeper.lane" + (channel ? QString::number(*channel + 1) : "Mix"), laneName(channel),
                  !channel ? "The level that reaches the speaker. In the shaded time no ticks run."
                  : *channel < beeper::kToneCount
                      ? "When this channel is on. Drag sideways to change its duty."
                      : "When the noise channel is on."),
      channel_(channel), span_(span)
{
    setFocusPolicy(Qt::ClickFocus);
    if (isTone())
        setCursor(Qt::SizeHorCursor);
}

bool PulseLane::isTone() const
{
    return channel_ && *channel_ < beeper::kToneCount;
}

PulseLane::Scene PulseLane::scene() const
{
    const beeper::Program program =
        newestVoice() ? beeper::programOf(*newestVoice()) : previewProgram(settings());
    const double frameMs = beeper::frameStates(program.video) / kStatesPerMs;
    double longestCycleMs = 1;
    for (const beeper::Channel& channel : program.channels)
        if (channel.gate)
            longestCycleMs = std::max(longestCycleMs, 1000 / channel.hz);
    // A power of two, so that vibrato moves the pulses and not the scale.
    const double cyclesMs = std::exp2(std::round(std::log2(kShownCycles * longestCycleMs)));
    return {program, frameMs, span_ == LaneSpan::Frames ? kShownFrames * frameMs : std::min(cyclesMs, 128.0)};
}

QPolygonF PulseLane::trace() const
{
    const Scene now = scene();
    beeper::Machine machine;
    QPolygonF corners{QPointF(0, 0)};
    for (int frame = 0; frame * now.frameMs < now.spanMs; ++frame) {
        const double startMs = frame * now.frameMs;
        machine.startFrame(now.program);
        while (const auto tick = machine.tickBefore((now.spanMs - startMs) * kStatesPerMs)) {
            const double level =
                channel_ ? static_cast<double>(tick->channelsOn >> *channel_ & 1) : tick->level;
            const double ms = startMs + tick->states / kStatesPerMs;
            if (const double before = corners.last().y(); level != before)
                corners << QPointF(ms, before) << QPointF(ms, level);
        }
    }
    return corners << QPointF(now.spanMs, corners.last().y());
}

void PulseLane::paintFrames(Painter& painter, const Scene& scene, const QRectF& field) const
{
    const double frameWidth = field.width() * scene.frameMs / scene.spanMs;
    for (int frame = 0; frame * scene.frameMs < scene.spanMs; ++frame) {
        const double left = field.left() + frame * frameWidth;
        const QRectF idle(left + scene.program.budget * frameWidth, 0,
                          (1 - scene.program.budget) * frameWidth, height());
        painter.fillRect(idle.intersected(QRectF(field.left(), 0, field.width(), height())), theme::kGrid);
        if (frame > 0)
            painter.vertical(left, 0, height(), theme::kOutline);
    }
}

QString PulseLane::captionOf(const Scene& scene) const
{
    if (!channel_)
        return withUnit(scene.spanMs, Unit::Milliseconds);
    if (!scene.program.channels[*channel_].gate)
        return "Off";
    const double hz =
        beeper::phaseDelta(scene.program, *channel_) * beeper::kClockHz / scene.program.tickStates / 65536;
    return withUnit(hz, Unit::Hertz);
}

void PulseLane::paint(Painter& painter)
{
    const Scene now = scene();
    const QRectF field = QRectF(rect()).adjusted(8, 8, -66, -8);
    const bool open = !channel_ || now.program.channels[*channel_].gate;
    const QColor colour = !open           ? theme::kOutline
                          : channel_      ? theme::series(*channel_)
                          : newestVoice() ? theme::kLive
                                          : theme::kText;
    painter.well(rect());
    paintFrames(painter, now, field);

    QPolygonF points = trace();
    for (QPointF& point : points)
        point = QPointF(qRound(field.left() + field.width() * point.x() / now.spanMs),
                        qRound(field.bottom() - field.height() * point.y()));
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (qsizetype i = 0; i + 1 < points.size(); i += 2)
        painter.fillRect(QRectF(points[i], QPointF(points[i + 1].x(), qRound(field.bottom()))),
                         theme::faded(colour, 0.2));
    painter.curve(points, colour, 1);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.text(QRectF(field.right(), 0, width() - field.right() - 8, height()), captionOf(now),
                 open ? theme::kDimText : theme::kFaintText, Qt::AlignRight);
}

bool PulseLane::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    lastX_ = point.x();
    return isTone();
}

void PulseLane::drag(QPointF point, Qt::KeyboardModifiers modifiers)
{
    const double pixelsForAllDuties = modifiers & Qt::ShiftModifier ? 2500 : 250;
    turn(specOf(channelParam(beeper::Param::Duty1, *channel_)),
         (point.x() - std::exchange(lastX_, point.x())) / pixelsForAllDuties);
}

SpeakerGraph::SpeakerGraph(Context& context)
    : SourceGraph(context, beeper::parameters(), "beeper.speakerGraph", "Speaker response",
                  "From 50 Hz to 15 kHz.")
{
    setFocusPolicy(Qt::NoFocus);
}

void SpeakerGraph::paint(Painter& painter)
{
    constexpr Range kHz{50, 15000};
    constexpr Range kDb{-18, 9};
    const QRectF field = QRectF(rect()).adjusted(4, 4, -4, -4);
    const auto yOf = [&](double db) {
        return field.bottom() -
               field.height() * kLinearTaper.positionOf(std::max(db, kDb.low), kDb.low, kDb.high);
    };
    painter.well(rect());
    painter.horizontal(yOf(0), field.left(), field.right(), theme::kOutline);
    for (const auto& [hz, name] : {std::pair(100, "100"), {1000, "1k"}, {10000, "10k"}}) {
        const double x = field.left() + field.width() * kLogTaper.positionOf(hz, kHz.low, kHz.high);
        painter.vertical(x, field.top(), field.bottom() - 14);
        painter.text(QRectF(x - 15, field.bottom() - 14, 30, 14), name, theme::kFaintText);
    }
    const studio::SourceParameters values = settings();
    const beeper::Speaker speaker(
        studio::Values<beeper::Param>(values).as<beeper::SpeakerKind>(beeper::Param::Speaker),
        context().synth.rateHz());
    QPolygonF points;
    for (int step = 0; step <= 64; ++step)
        points << QPointF(field.left() + field.width() * step / 64,
                          yOf(gainToDb(speaker.gainAt(kLogTaper.valueAt(step / 64.0, kHz.low, kHz.high)))));
    painter.fillUnder(points, field.bottom(), theme::kAccent);
    painter.curve(points, theme::kAccent);
}

} // namespace timbrel::editor
