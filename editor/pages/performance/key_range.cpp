#include "editor/pages/performance/key_range.h"

#include "editor/pages/performance/part_edits.h"
#include "editor/widgets/piano_keys.h"

#include <QKeyEvent>

namespace timbrel::editor {
namespace {

constexpr int kTopKey = kMidiKeyCount - 1;
constexpr double kRangeMargin = 5; // Room for the handles at both ends.
constexpr double kRangeGripPixels = 9;

} // namespace

KeyRange::KeyRange(Context& context, int channel)
    : Graph(context, QString("part%1.range").arg(channel + 1), QString("Part %1 key range").arg(channel + 1),
            "Drag either end, or the middle to move both. The arrow keys move it too. "
            "Double-click for the whole keyboard."),
      channel_(channel)
{
    setCursor(Qt::SizeHorCursor);
}

const Part* KeyRange::part() const
{
    return selectedPart(document(), channel_)(document().library());
}

// As at the back of a real keyboard, where black and white keys are equally wide.
double KeyRange::keyWidth() const
{
    return (width() - 2 * kRangeMargin) / kMidiKeyCount;
}

double KeyRange::xOf(int key) const
{
    return kRangeMargin + (key + 0.5) * keyWidth();
}

int KeyRange::keyAt(double x) const
{
    return std::clamp(qRound((x - xOf(0)) / keyWidth()), 0, kTopKey);
}

KeyRange::Grip KeyRange::gripAt(double x) const
{
    const double low = xOf(part()->lowKey);
    const double high = xOf(part()->highKey);
    const bool everyKey = part()->holds(0) && part()->holds(kTopKey);
    if (!everyKey && x > low + kRangeGripPixels && x < high - kRangeGripPixels)
        return Grip::Whole;
    return x < (low + high) / 2 ? Grip::Low : Grip::High;
}

void KeyRange::setRange(int low, int high)
{
    editPerformance(document(), accessibleName(), [&](Performance& performance) {
        if (Part* edited = elementAt(performance.parts, channel_))
            std::tie(edited->lowKey, edited->highKey) = std::minmax(low, high);
    });
}

void KeyRange::moveRange(const Part& from, int semitones)
{
    const int shift = std::clamp(semitones, -from.lowKey, kTopKey - from.highKey);
    setRange(from.lowKey + shift, from.highKey + shift);
}

bool KeyRange::press(QPointF point, Qt::KeyboardModifiers modifiers)
{
    if (!part())
        return false;
    grip_ = gripAt(point.x());
    pressedKey_ = keyAt(point.x());
    pressedPart_ = *part();
    // A press on a handle must not nudge it, but one further off fetches it.
    const int end = grip_ == Grip::Low ? pressedPart_.lowKey : pressedPart_.highKey;
    if (grip_ != Grip::Whole && std::abs(point.x() - xOf(end)) > kRangeGripPixels)
        drag(point, modifiers);
    return true;
}

void KeyRange::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const int key = keyAt(point.x());
    if (grip_ == Grip::Whole)
        moveRange(pressedPart_, key - pressedKey_);
    else
        setRange(key, grip_ == Grip::Low ? pressedPart_.highKey : pressedPart_.lowKey);
}

void KeyRange::doubleClick(QPointF /*point*/)
{
    setRange(0, kTopKey);
}

void KeyRange::keyPressEvent(QKeyEvent* event)
{
    if (const int step = arrowDirection(*event).x(); step != 0 && part())
        document().inBurst(this, [&] { moveRange(Part(*part()), step); });
    else
        Graph::keyPressEvent(event);
}

void KeyRange::paintKeys(Painter& painter, const Part& part) const
{
    const QColor colour = part.patch.empty() ? theme::kFaintText : theme::series(channel_);
    const auto edgeOf = [&](double key) { return std::round(kRangeMargin + key * keyWidth()); };
    const auto between = [&](double from, double to, double depth) {
        return QRectF(edgeOf(from), 0, edgeOf(to) - edgeOf(from), std::round(depth * height()));
    };
    painter.fillRect(between(0, kMidiKeyCount, 1), theme::kRaised);
    painter.fillRect(between(part.lowKey, part.highKey + 1, 1), colour);
    for (int key = 0; key < kMidiKeyCount; ++key) {
        if (isBlackKey(key)) {
            painter.fillRect(between(key, key + 1, 0.58), theme::kWindow);
            painter.vertical(std::floor(xOf(key)), 0, height(), theme::faded(theme::kWindow, 0.45));
        } else if (key > 0 && !isBlackKey(key - 1)) {
            painter.vertical(edgeOf(key), 0, height(),
                             theme::faded(theme::kWindow, key % 12 == 0 ? 0.9 : 0.45));
        }
    }
    const EngineState& engine = context().report().engine;
    if (document().selection().playing != ItemKind::Patch)
        for (const VoiceState& voice : std::span(engine.voices).first(engine.shownCount))
            if (voice.channel == channel_ && voice.section != SectionId::Release)
                painter.fillRect(between(voice.key, voice.key + 1, 1), theme::kLive);
    painter.dot({xOf(60), height() - 4.0}, 1.5, part.holds(60) ? theme::kWindow : theme::kDimText);
}

void KeyRange::paint(Painter& painter)
{
    if (!part())
        return;
    paintKeys(painter, *part());
    const Grip aimed = isDragging() || !pointer() ? grip_ : gripAt(pointer()->x());
    const bool active = isDragging() || pointer();
    for (const auto& [grip, x] : {std::pair(Grip::Low, xOf(part()->lowKey) - keyWidth() / 2 - 4),
                                  {Grip::High, xOf(part()->highKey) + keyWidth() / 2}})
        painter.box(QRectF(std::round(x), 0, 4, height()),
                    active && (aimed == grip || aimed == Grip::Whole) ? theme::kText : theme::kDimText, 2);
}

} // namespace timbrel::editor
