#include "editor/pages/morph/pitch_pad.h"

#include "engine/model/midi.h"
#include "engine/studio/sources/morph/gestures.h"
#include "engine/studio/sources/morph/parameters.h"
#include "engine/studio/sources/morph/settings.h"
#include "engine/studio/sources/shared/pad_gestures.h"

#include <QKeyEvent>

namespace timbrel::editor {
namespace {

namespace morph = studio::morph;
using MorphValues = studio::Values<morph::Param>;

/// What a game controller or MIDI may have changed without the switches showing it.
QString liveStateText(const MorphValues& values)
{
    QStringList parts{"Octave " + QString::number(values[morph::Param::Octave])};
    if (values.isOn(morph::Param::Snap))
        parts << toQt(specOf(morph::Param::Scale).format(values[morph::Param::Scale])) + " snap";
    if (values.isOn(morph::Param::PitchLock))
        parts << "Pitch locked";
    if (values.isOn(morph::Param::WaveLock))
        parts << "Wave locked";
    return parts.join(" · ");
}

} // namespace

PitchPad::PitchPad(Context& context)
    : SourceGraph(context, morph::parameters(), "morph.pitchPad", "Pitch pad",
                  "Press to play without a keyboard: up and down is Coarse, sideways is Fine. Or hold Space "
                  "and use the arrow keys.")
{
    setCursor(Qt::CrossCursor);
}

QRectF PitchPad::field() const
{
    return QRectF(rect()).adjusted(36, 12, -12, -26);
}

QPointF PitchPad::pointOf(const studio::SourceParameters& values) const
{
    const auto share = [&](morph::Param parameter) {
        return specOf(parameter).positionOf(MorphValues(values)[parameter]);
    };
    return {field().left() + field().width() * share(morph::Param::Fine),
            field().bottom() - field().height() * share(morph::Param::Coarse)};
}

void PitchPad::paintPitches(Painter& painter, const studio::SourceParameters& values) const
{
    const MorphValues now(values);
    const QRectF area = field();
    const bool snaps = now.isOn(morph::Param::Snap);
    const morph::Degrees degrees = morph::degreesOf(values);
    const int centreKey = 69 + 12 * (now.as<int>(morph::Param::Octave) - 4);
    double namedY = height() + 100;
    for (int semitones = -12; semitones <= 12; ++semitones) {
        const int key = centreKey + semitones;
        const int degree = (key - now.as<int>(morph::Param::Key) + morph::kDegreeCount) % morph::kDegreeCount;
        if (snaps && (degrees >> degree & 1) == 0)
            continue;
        const double justOctaves = snaps ? std::log2(morph::kDegreeRatios[degree]) - degree / 12.0 : 0;
        const double y = area.center().y() - (semitones / 12.0 + justOctaves) * area.height() / 2;
        painter.horizontal(y, area.left(), area.right(),
                           snaps         ? theme::faded(theme::kAccent, degree == 0 ? 0.6 : 0.22)
                           : degree == 0 ? theme::kOutline
                                         : theme::kGrid);
        if (namedY - y >= 13 && key < kMidiKeyCount) {
            painter.text(QRectF(0, y - 8, area.left() - 5, 16), toQt(keyName(key)),
                         degree == 0 ? theme::kText : theme::kFaintText, Qt::AlignRight);
            namedY = y;
        }
    }
    painter.vertical(area.center().x(), area.top(), area.bottom(), theme::kOutline);
}

void PitchPad::paint(Painter& painter)
{
    const studio::SourceParameters values = liveValues();
    painter.well(rect());
    paintPitches(painter, values);
    const QRectF foot(8, height() - 22, width() - 16, 18);
    if (const VoiceState* voice = newestVoice()) {
        painter.dot(pointOf(values), 4, theme::kLive);
        painter.text(foot.adjusted(0, 0, -60, 0), liveStateText(MorphValues(values)), theme::kLive,
                     Qt::AlignLeft);
        painter.text(foot, QString::number(voice->frequencyHz, 'f', 1) + " Hz", theme::kLive, Qt::AlignRight);
    } else {
        painter.text(foot, "Press and slide to play", theme::kFaintText);
    }
    painter.handle(touch_.value_or(pointOf(settings())), touch_ ? theme::kLive : theme::kAccent,
                   touch_.has_value());
}

bool PitchPad::press(QPointF point, Qt::KeyboardModifiers modifiers)
{
    drag(point, modifiers);
    context().synth.send(touchGesture(morph::Touch::Pad, 1));
    return true;
}

void PitchPad::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const QRectF area = field();
    touch_ = {std::clamp(point.x(), area.left(), area.right()),
              std::clamp(point.y(), area.top(), area.bottom())};
    // A hand cannot hold the centre line exactly, so Fine has a dead zone here as it has on a stick.
    const auto across = static_cast<float>(2 * (touch_->x() - area.center().x()) / area.width());
    const double fine = studio::beyondDeadZone(PadAxis::LeftX, across, studio::kDefaultDeadZone) *
                        specOf(morph::Param::Fine).range.high;
    context().synth.send(touchGesture(morph::Touch::Fine, fine));
    context().synth.send(
        touchGesture(morph::Touch::Coarse, 2 * (area.center().y() - touch_->y()) / area.height()));
}

void PitchPad::release()
{
    if (!std::exchange(touch_, std::nullopt))
        return;
    const studio::SourceParameters values = settings();
    context().synth.send(touchGesture(morph::Touch::Pad, 0));
    context().synth.send(touchGesture(morph::Touch::Coarse, MorphValues(values)[morph::Param::Coarse]));
    context().synth.send(touchGesture(morph::Touch::Fine, MorphValues(values)[morph::Param::Fine]));
    update();
}

bool PitchPad::event(QEvent* event)
{
    if (event->type() == QEvent::FocusOut || event->type() == QEvent::Hide ||
        event->type() == QEvent::WindowDeactivate)
        release();
    return SourceGraph::event(event);
}

void PitchPad::keyPressEvent(QKeyEvent* event)
{
    const QPointF direction = arrowDirection(*event);
    if (event->key() == Qt::Key_Space && !touch_)
        press(pointOf(settings()), {});
    else if (touch_ && !direction.isNull())
        drag(*touch_ + QPointF(direction.x() * field().width() / 16, direction.y() * field().height() / 24),
             {});
    else if (event->key() != Qt::Key_Space)
        SourceGraph::keyPressEvent(event);
}

void PitchPad::keyReleaseEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Space && !event->isAutoRepeat())
        release();
    else
        SourceGraph::keyReleaseEvent(event);
}

} // namespace timbrel::editor
