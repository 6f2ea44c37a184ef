#include "editor/pages/partials/zone_strip.h"

#include "editor/widgets/piano_keys.h"

#include <QKeyEvent>
#include <QLineF>

#include <numeric>

namespace timbrel::editor {
namespace {

constexpr double kStripKeysHeight = 13;

} // namespace

ZoneStrip::ZoneStrip(Context& context, ZoneFocus& focus)
    : Graph(context, "partials.zones", "Zones",
            "Each point is a zone at its key, and the higher the harder. Click one to see it, and drag it to "
            "move it. Keys: left and right pick a zone."),
      focus_(focus)
{
    setMinimumHeight(48);
    setMaximumHeight(96);
    connect(&context, &Context::voicesMoved, this, [this] { update(); });
}

QRectF ZoneStrip::field() const
{
    return QRectF(rect()).adjusted(6, 7, -6, -kStripKeysHeight - 7);
}

QPointF ZoneStrip::pointOf(double key, double velocity) const
{
    return {field().left() + (key + 0.5) * keyWidth(),
            field().bottom() - (velocity - 1) / 126 * field().height()};
}

int ZoneStrip::nearestZone(QPointF point) const
{
    const auto zones = focus_.set()->zones.all();
    const auto distance = [&](const PartialZones::Shared& zone) {
        return QLineF(pointOf(zone->key, zone->velocity), point).length();
    };
    return static_cast<int>(std::ranges::min_element(zones, {}, distance) - zones.begin());
}

bool ZoneStrip::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    if (!focus_.zone())
        return false;
    focus_.pickZone(nearestZone(point));
    pressedZone_ = focus_.zone();
    pressed_ = point;
    return QLineF(pointOf(pressedZone_->key, pressedZone_->velocity), point).length() < 10;
}

void ZoneStrip::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    // A pixel is several steps of velocity, so a drag along the keys must not nudge it.
    const QPointF way = point - pressed_;
    const double rise = std::copysign(std::max(0.0, std::abs(way.y()) - 4), -way.y());
    focus_.moveZone(*pressedZone_, pressedZone_->key + qRound(way.x() / keyWidth()),
                    pressedZone_->velocity + qRound(rise * 126 / field().height()));
}

void ZoneStrip::keyPressEvent(QKeyEvent* event)
{
    const int step = arrowDirection(*event).x();
    if (step == 0 || !focus_.zone()) {
        Graph::keyPressEvent(event);
        return;
    }
    const PartialZones& zones = focus_.set()->zones;
    std::vector<int> order(zones.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](int i) { return std::array{zones[i].key, zones[i].velocity, i}; });
    const auto place = static_cast<int>(std::ranges::find(order, focus_.zoneIndex()) - order.begin());
    if (const int* next = elementAt(order, place + step))
        focus_.pickZone(*next);
}

void ZoneStrip::paintKeys(Painter& painter) const
{
    const double top = height() - kStripKeysHeight - 2;
    const auto keyAt = [&](int key) {
        return QRectF(field().left() + key * keyWidth(), top, keyWidth() - 1, kStripKeysHeight);
    };
    for (int key = 0; key < 128; ++key)
        painter.fillRect(keyAt(key).toRect(),
                         isBlackKey(key) ? theme::kRaised : theme::faded(theme::kText, 0.45));
    for (const VoiceState& voice : context().patchVoices())
        painter.fillRect(keyAt(voice.key).toRect(),
                         theme::faded(theme::kLive, 0.3 + 0.7 * std::min(voice.amplitude, 1.0F)));
    for (int key = 0; key < 128; key += 12) {
        painter.vertical(keyAt(key).left() - 1, 2, top);
        painter.text({keyAt(key).left() + 6, top - 14, 30, 14}, toQt(keyName(key)), theme::kFaintText,
                     Qt::AlignLeft | Qt::AlignVCenter);
    }
}

void ZoneStrip::paint(Painter& painter)
{
    painter.well(rect());
    paintKeys(painter);
    const PartialZones::Shared picked = focus_.zone();
    if (!picked)
        return;
    for (const PartialZones::Shared& zone : focus_.set()->zones.all())
        painter.dot(pointOf(zone->key, zone->velocity), 3, theme::kAccent);
    painter.handle(pointOf(picked->key, picked->velocity), theme::kText, isDragging());
}

} // namespace timbrel::editor
