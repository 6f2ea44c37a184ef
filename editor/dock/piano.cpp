#include "editor/dock/piano.h"

#include "editor/widgets/piano_keys.h"

namespace timbrel::editor {
namespace {

constexpr int kWhiteKeyCount = 52;
constexpr double kSectorStrip = 7;

int whiteKeysBelow(int key)
{
    constexpr int inOctave[] = {0, 1, 1, 2, 2, 3, 4, 4, 5, 5, 6, 6};
    return key / 12 * 7 + inOctave[key % 12];
}

} // namespace

Piano::Piano(Context& context, ScreenKeys& keys)
    : Graph(context, "piano", "Keyboard",
            "Click to play; lower on a key is louder. The letters play from your computer's keyboard. "
            "The colours above the keys are a WaveSet's five sectors."),
      keys_(keys)
{
    setFocusPolicy(Qt::ClickFocus);
    disconnect(&context.document, nullptr, this, nullptr);
    connect(&context, &Context::polled, this, &Piano::follow);
    connect(&keys, &ScreenKeys::settingChanged, this, [this] { update(); });
    connect(&keys, &ScreenKeys::panicked, this, [this] {
        lit_ = {};
        update();
    });
}

void Piano::follow()
{
    for (const MidiMessage message : context().report().newMidi) {
        if (message.isNoteOn() || message.isNoteOff()) {
            lit_[message.channel()][message.data1] = message.isNoteOn();
            update(keyRect(message.data1).toAlignedRect());
        } else if (message.isControl(cc::kAllSoundOff) ||
                   (message.kind() == MidiKind::ControlChange && message.data1 >= cc::kAllNotesOff)) {
            lit_[message.channel()].reset();
            update();
        }
    }
}

bool Piano::isLit(int key) const
{
    return std::ranges::any_of(lit_, [key](const auto& channel) { return channel[key]; });
}

QRectF Piano::keyRect(int key) const
{
    const double pitch = static_cast<double>(width() + 1) / kWhiteKeyCount;
    const double left = pitch * (whiteKeysBelow(key) - whiteKeysBelow(kModuleLowestKey));
    const double depth = height() - kSectorStrip;
    if (isBlackKey(key))
        return {std::round(left - 0.32 * pitch - 0.5), kSectorStrip, std::round(0.64 * pitch),
                std::round(0.6 * depth)};
    return {std::round(left), kSectorStrip, std::round(left + pitch) - std::round(left) - 1, depth};
}

bool Piano::press(QPointF point, Qt::KeyboardModifiers modifiers)
{
    drag(point, modifiers);
    return true;
}

void Piano::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    std::optional<int> under;
    for (int key = kModuleLowestKey; key <= kModuleHighestKey; ++key)
        if (keyRect(key).adjusted(0, 0, 1, 0).contains(point) && (!under || isBlackKey(key)))
            under = key;
    if (!under || std::exchange(pressed_, under) == under)
        return;
    const double depth = (point.y() - kSectorStrip) / keyRect(*under).height();
    keys_.press(ScreenKeys::kMouseFinger, *under, std::clamp(qRound(15 + 120 * depth), 1, 127));
}

void Piano::release()
{
    pressed_.reset();
    keys_.release(ScreenKeys::kMouseFinger);
}

void Piano::paint(Painter& painter)
{
    QFont font = theme::smallFont();
    font.setPixelSize(10);
    painter.setFont(font);
    paintSectors(painter);
    for (const bool black : {false, true})
        for (int key = kModuleLowestKey; key <= kModuleHighestKey; ++key)
            if (isBlackKey(key) == black)
                paintKey(painter, key);
}

void Piano::paintSectors(Painter& painter) const
{
    QLinearGradient blend(0, 0, width(), 0);
    for (int sector = 0; sector < kSectorCount; ++sector)
        blend.setColorAt(keyRect(sectorKey(sector)).center().x() / width(), theme::series(sector));
    painter.fillRect(QRect(0, 2, width(), 2), blend);
    for (int sector = 0; sector < kSectorCount; ++sector)
        painter.dot({keyRect(sectorKey(sector)).center().x(), 3}, 3, theme::series(sector));
}

void Piano::paintKey(Painter& painter, int key) const
{
    const QRectF area = keyRect(key);
    const bool black = isBlackKey(key);
    const QColor face = isLit(key) ? theme::kLive : black ? theme::kWindow : theme::kText.darker(118);
    painter.fillRect(area.toRect(), face);
    painter.fillRect(QRect(qRound(area.left()), qRound(area.bottom()) - 3, qRound(area.width()), 3),
                     black && !isLit(key) ? theme::kOutline : face.darker(125));
    const auto label = [&](const QString& text, double rise, const QColor& colour) {
        if (!text.isEmpty())
            painter.text(QRectF(area.left() - 4, area.bottom() - rise, area.width() + 8, 12), text, colour);
    };
    // A short white key has room for one line below the black ones.
    const bool twoLines = !black && area.height() >= 72;
    const QString letter = keys_.letterOf(key);
    label(letter, twoLines ? 29 : 17, black && !isLit(key) ? theme::kText : theme::kWell);
    if (key % 12 == 0 && (twoLines || letter.isEmpty()))
        label(toQt(keyName(key)), 16, theme::kOutline);
}

} // namespace timbrel::editor
