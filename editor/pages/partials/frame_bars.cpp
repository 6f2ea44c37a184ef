#include "editor/pages/partials/frame_bars.h"

#include "engine/studio/sources/partials/display.h"

#include <QWheelEvent>

namespace timbrel::editor {

FrameBars::FrameBars(Context& context, ZoneFocus& focus)
    : BarGraph(context, "partials.bars", "Frame", "bar", kBarCount), focus_(focus)
{
    setMinimumSize(260, 100);
    connect(&context, &Context::voicesMoved, this, [this] { update(); });
}

QRectF FrameBars::plot() const
{
    return QRectF(rect()).adjusted(30, 16, -8, -18);
}

const ParamSpec& FrameBars::spec() const
{
    static const ParamSpec level = [] {
        ParamSpec silentAtFirst = kPartialLevelSpec;
        silentAtFirst.initial = kSilentDb;
        return silentAtFirst;
    }();
    return level;
}

int FrameBars::firstLine() const
{
    return showsNoise() ? 0 : focus_.partial() / kBarCount * kBarCount;
}

double FrameBars::levelIn(const PartialFrame& frame, int bar) const
{
    if (showsNoise())
        return frame.noiseDb[bar];
    const float* level = elementAt(frame.levelsDb, firstLine() + bar);
    return level ? *level : kSilentDb;
}

double FrameBars::valueOf(int bar) const
{
    return focus_.zone() ? levelIn(focus_.zone()->frames[focus_.frame()], bar) : kSilentDb;
}

void FrameBars::setValues(const Values& values)
{
    focus_.editZone("Draw frame", [&](PartialZone& zone) {
        PartialFrame& frame = zone.frames[focus_.frame()];
        for (const auto& [bar, db] : values) {
            const int line = firstLine() + bar;
            // Drawing past the last partial adds harmonics.
            for (int added = 0;
                 !showsNoise() && db > kSilentDb && std::ssize(zone.ratios) <= line && added < kBarCount;
                 ++added) {
                const double next = zone.ratios.empty() ? 1 : std::round(zone.ratios.back()) + 1;
                providePartial(zone, next, next, next);
            }
            if (showsNoise())
                frame.noiseDb[line] = static_cast<float>(db);
            else if (float* level = elementAt(frame.levelsDb, line))
                *level = static_cast<float>(db);
        }
    });
}

double FrameBars::yOf(double value) const
{
    return plot().top() + value / kSilentDb * plot().height();
}

double FrameBars::valueAt(double y) const
{
    return spec().constrain((y - plot().top()) / plot().height() * kSilentDb);
}

QString FrameBars::describe(int bar) const
{
    const QString level = valueOf(bar) > kSilentDb ? toQt(spec().format(valueOf(bar))) : "silent";
    if (showsNoise())
        return QString("%1 to %2 Hz: %3")
            .arg(qRound(noiseBandEdgeHz(bar)))
            .arg(qRound(noiseBandEdgeHz(bar + 1)))
            .arg(level);
    return QString("Partial %1: %2").arg(firstLine() + bar + 1).arg(level);
}

void FrameBars::wheelEvent(QWheelEvent* event)
{
    wheelRest_ += event->angleDelta().y();
    if (const int pages = wheelRest_ / 120; pages != 0 && !showsNoise())
        focus_.pickPartial(firstLine() - pages * kBarCount);
    wheelRest_ %= 120;
}

void FrameBars::paint(Painter& painter)
{
    painter.well(rect());
    const PartialZones::Shared zone = focus_.zone();
    if (!zone)
        return;
    const QRectF area = plot();
    for (int db = 0; db > kSilentDb; db -= 24) {
        painter.horizontal(yOf(db), area.left(), area.right());
        painter.text({0, yOf(db) - 8, area.left() - 5, 16}, QString::number(db), theme::kFaintText,
                     Qt::AlignRight | Qt::AlignVCenter);
    }
    painter.text({area.left(), 1, area.width(), 14},
                 QString("At %1").arg(toQt(kFrameTimeSpec.format(zone->frames[focus_.frame()].timeMs))),
                 theme::kDimText, Qt::AlignRight | Qt::AlignVCenter);

    std::optional<PartialFrame> sounding;
    if (const auto voices = context().patchVoices(); !voices.empty())
        if (const auto shown = voices[0].display.as<studio::partials::Display>();
            shown && shown->zone == focus_.zoneIndex())
            sounding = zone->frameAt(shown->timeMs);
    for (int bar = 0; bar < kBarCount; ++bar) {
        const QPointF top = topOf(bar);
        const int left = qRound(top.x() - pitch() / 2);
        const int wide = std::max(1, qRound(pitch()) - 2);
        const bool isPicked = !showsNoise() && firstLine() + bar == focus_.partial();
        const QColor colour = showsNoise() ? theme::kBlue : isPicked ? theme::kText : theme::kAccent;
        painter.fillRect(left, qRound(top.y()), wide, qRound(area.bottom()) - qRound(top.y()),
                         theme::faded(colour, 0.8));
        if (sounding && levelIn(*sounding, bar) > kSilentDb)
            painter.fillRect(left, qRound(yOf(levelIn(*sounding, bar))), wide, 2, theme::kLive);
        if (bar % 8 == 0)
            painter.text({top.x() - 20, area.bottom() + 2, 40, 15},
                         showsNoise()
                             ? QString::number(noiseBandEdgeHz(bar + 0.5) / 1000, 'f', bar == 0 ? 2 : 1) + 'k'
                             : QString::number(firstLine() + bar + 1),
                         theme::kFaintText);
    }
    paintCursor(painter);
}

} // namespace timbrel::editor
