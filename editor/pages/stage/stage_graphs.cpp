#include "editor/pages/stage/stage_graphs.h"

#include <cmath>

namespace timbrel::editor {

ReverbPad::ReverbPad(Context& context)
    : XyPad(context, bindStage(context.document, "reverbDecaySeconds"),
            bindStage(context.document, "reverbMix"))
{
}

void ReverbPad::paintBackground(Painter& painter)
{
    const Stage& stage = document().stage();
    for (const double seconds : {0.5, 1.0, 2.0, 5.0, 10.0}) {
        const double x = std::round(pointOf({seconds, 0}).x());
        painter.vertical(x, field().top(), field().bottom());
        painter.text(QRectF(x + 4, field().top(), 40, 14), QString("%1 s").arg(seconds), theme::kFaintText,
                     Qt::AlignLeft);
    }
    if (stage.reverbMix == 0) {
        painter.text(field(), "The reverb is off. Drag upwards.");
        return;
    }
    // One stroke for each echo: further apart in a larger room, with the treble as their bright part.
    const QPointF handle = pointOf({stage.reverbDecaySeconds, stage.reverbMix});
    const double length = std::max(handle.x() - field().left(), 1.0);
    const double height = field().bottom() - handle.y();
    painter.horizontal(handle.y(), field().left(), handle.x(), theme::kOutline);
    painter.vertical(handle.x(), handle.y(), field().bottom(), theme::kOutline);
    const double gap = 3 + 7 * stage.reverbSize;
    for (int echo = 0; echo * gap < length; ++echo) {
        const double along = echo * gap / length;
        const auto stroke = [&](double speed, double opacity) {
            const double top = height * std::exp(-4 * along * speed);
            painter.fillRect(QRectF(std::round(field().left() + echo * gap), field().bottom() - top, 2, top),
                             theme::faded(theme::kAccent, opacity));
        };
        stroke(1, 0.3);
        stroke(1 + 6 * stage.reverbDamping * stage.reverbDamping, 0.8);
    }
}

TuningGraph::TuningGraph(Context& context)
    : Graph(context, "tuning.graph", "Tuning",
            "The keys that fall in the octave above middle C, and how many cents each lies from the nearest "
            "equal-tempered note. Sounding notes are folded into that octave.")
{
    setFocusPolicy(Qt::NoFocus);
    connect(&context, &Context::voicesMoved, this, [this] { update(); });
}

QRectF TuningGraph::field() const
{
    return QRectF(rect()).adjusted(40, 12, -8, -24);
}

/// `semitones` above middle C, from -0.5 to 12.5.
QPointF TuningGraph::pointOf(double semitones) const
{
    return {field().left() + (semitones + 0.5) / 13 * field().width(),
            field().center().y() - (semitones - std::round(semitones)) * field().height()};
}

void TuningGraph::paintGrid(Painter& painter) const
{
    painter.well(rect());
    for (int semitone = 0; semitone <= 12; ++semitone) {
        const double x = std::round(pointOf(semitone).x());
        painter.vertical(x, field().top(), field().bottom());
        painter.text(QRectF(x - 20, field().bottom() + 4, 40, 16), toQt(keyName(60 + semitone)),
                     theme::kFaintText);
    }
    for (const int cents : {-50, -25, 0, 25, 50}) {
        const double y = std::round(field().center().y() - cents * field().height() / 100);
        painter.horizontal(y, field().left(), field().right(), cents == 0 ? theme::kOutline : theme::kGrid);
        painter.text(QRectF(0, y - 8, field().left() - 4, 16),
                     QString::asprintf(cents == 0 ? "%d ct" : "%+d", cents), theme::kFaintText,
                     Qt::AlignRight);
    }
}

void TuningGraph::paint(Painter& painter)
{
    paintGrid(painter);
    const QColor colour = document().engine() == EngineKind::Studio ? theme::kStudio : theme::kIdle;
    std::optional<std::pair<QPointF, QString>> pointed;
    for (int key = 0; key < kMidiKeyCount; ++key) {
        const double hz = document().tuning().keyHz[key] * document().stage().tuningHz / Stage{}.tuningHz;
        const double semitones = hz > 0 ? hzToKey(hz) - 60 : -1;
        if (semitones < -0.5 || semitones > 12.5)
            continue;
        const QPointF point = pointOf(semitones);
        painter.curve({{point.x(), field().center().y()}, point}, colour);
        painter.dot(point, 4, colour);
        if (pointer() && std::abs(pointer()->x() - point.x()) < 6)
            pointed = {point, QString("Key %1 plays %2 Hz").arg(toQt(keyName(key))).arg(hz, 0, 'f', 2)};
    }
    const EngineState& engine = context().report().engine;
    for (const VoiceState& voice : std::span(engine.voices).first(engine.shownCount))
        if (voice.frequencyHz > 0)
            painter.dot(pointOf(5.5 + std::remainder(hzToKey(voice.frequencyHz) - 65.5, 12)), 5,
                        theme::kLive);
    if (pointed)
        painter.callout(pointed->first, pointed->second, rect());
}

} // namespace timbrel::editor
