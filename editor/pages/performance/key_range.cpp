#include "editor/pages/performance/key_range.h"

#include "editor/document/qt_text.h"
#include "editor/pages/performance/part_edits.h"
#include "editor/widgets/piano_keys.h"
#include "engine/model/midi.h"

#include <QKeyEvent>

namespace timbrel::editor {
namespace {

constexpr int kTopKey = kMidiKeyCount - 1;
constexpr double kRangeMargin = 5; // Room for the handles at both ends.
constexpr double kRangeGripPixels = 9;

/// The columns from one key up to another. As at the back of a real keyboard, all keys are equally wide.
QRectF keyColumns(const QWidget& widget, int from, int to)
{
    const double each = (widget.width() - 2 * kRangeMargin) / kMidiKeyCount;
    const double left = std::round(kRangeMargin + from * each);
    return {left, 0, std::round(kRangeMargin + to * each) - left, static_cast<double>(widget.height())};
}

} // namespace

KeyRange::KeyRange(Context& context, int channel)
    : Graph(context, QString("part%1.range").arg(channel + 1), QString("Part %1 key range").arg(channel + 1),
            "Drag either end, or the middle to move both. The arrow keys move it too. "
            "Double-click for the whole keyboard."),
      channel_(channel)
{
    setCursor(Qt::SizeHorCursor);
    connect(&context, &Context::voicesMoved, this, [this] { update(); });
}

const Part* KeyRange::part() const
{
    return selectedPart(document(), channel_)(document().library());
}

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
    editKeyRange(context(), channel_, std::min(low, high), std::max(low, high));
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

void KeyRange::paintZone(Painter& painter, const Part& part) const
{
    painter.fillRect(keyColumns(*this, 0, kMidiKeyCount), theme::kWell);
    for (int key = 0; key < kMidiKeyCount; key += 12)
        painter.vertical(keyColumns(*this, key, key + 1).left(), 0, height());
    if (part.patch.empty())
        return;
    const QRectF zone = keyColumns(*this, part.lowKey, part.highKey + 1);
    painter.fillRect(zone, theme::faded(theme::series(channel_), 0.24));
    const EngineState& engine = context().report().engine;
    for (const VoiceState& voice : std::span(engine.voices).first(engine.shownCount))
        if (const int key = voice.key - part.transpose;
            voice.channel == channel_ && voice.section != SectionId::Release)
            painter.fillRect(keyColumns(*this, key, key + 1), theme::kLive);
    QString words = toQt(part.patch + "   " + keyName(part.lowKey) + " to " + keyName(part.highKey));
    if (part.transpose != 0)
        words += QString::asprintf("   %+d st", part.transpose);
    painter.setFont(theme::bodyFont());
    if (height() >= 14)
        painter.text(zone.adjusted(4, 0, -4, 0), words, theme::kText);
}

void KeyRange::paint(Painter& painter)
{
    if (!part())
        return;
    paintZone(painter, *part());
    if (part()->patch.empty())
        return;
    const Grip aimed = isDragging() || !pointer() ? grip_ : gripAt(pointer()->x());
    const bool active = isDragging() || pointer();
    for (const auto& [grip, x] : {std::pair(Grip::Low, xOf(part()->lowKey) - keyWidth() / 2 - 4),
                                  {Grip::High, xOf(part()->highKey) + keyWidth() / 2}})
        painter.box(
            QRectF(std::round(x), 0, 4, height()),
            active && (aimed == grip || aimed == Grip::Whole) ? theme::kText : theme::series(channel_), 2);
}

KeyRuler::KeyRuler()
{
    setMaximumHeight(56);
}

void KeyRuler::paintEvent(QPaintEvent* /*event*/)
{
    Painter painter(this);
    const double keysHeight = height() - 13;
    const auto keys = [&](int from, int to, double depth) {
        QRectF area = keyColumns(*this, from, to);
        area.setHeight(std::round(depth * keysHeight));
        return area;
    };
    painter.fillRect(keys(0, kMidiKeyCount, 1), theme::kDimText);
    for (int key = 0; key < kMidiKeyCount; ++key) {
        const QRectF area = keys(key, key + 1, 0.6);
        if (isBlackKey(key)) {
            painter.fillRect(area, theme::kWindow);
            painter.vertical(std::floor(area.center().x()), 0, keysHeight, theme::kOutline);
        } else if (key > 0 && !isBlackKey(key - 1)) {
            painter.vertical(area.left(), 0, keysHeight, theme::kOutline);
        }
        if (key % 12 == 0)
            painter.text(QRectF(area.left(), keysHeight, 40, 14), toQt(keyName(key)),
                         key == 60 ? theme::kText : theme::kFaintText, Qt::AlignLeft);
    }
}

} // namespace timbrel::editor
