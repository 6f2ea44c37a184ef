#include "editor/pages/sieve/stretch_ruler.h"

#include "editor/page/source/fraction_text.h"
#include "editor/widgets/painter.h"
#include "engine/studio/sources/sieve/parameters.h"
#include "engine/studio/sources/sieve/settings.h"

#include <QMouseEvent>

#include <cmath>

namespace timbrel::editor {
namespace {

constexpr double kMarkerReachPixels = 4;

} // namespace

StretchRuler::StretchRuler(Context& context, Binding binding)
    : Control(context, std::move(binding)), editor_(context)
{
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setCursor(Qt::SizeHorCursor);
    connect(&context, &Context::voicesMoved, this, [this] { update(); });
    connect(&context.document, &Document::changed, this, [this] { update(); });
}

QRectF StretchRuler::track() const
{
    return {66, 10, width() - 80.0, 12};
}

double StretchRuler::xOf(double stretch) const
{
    return track().left() + track().width() * std::clamp(spec().positionOf(stretch), 0.0, 1.0);
}

QPointF StretchRuler::besideTravel(double position, int lane) const
{
    return {track().left() + track().width() * position, track().top() - 2 - 2.5 * lane};
}

std::vector<double> StretchRuler::markers() const
{
    const double steps = sourceValue(editor_.document.patch(), specOf(studio::sieve::Param::StretchSteps));
    return studio::sieve::stretchMarkers(static_cast<studio::sieve::StretchSteps>(static_cast<int>(steps)));
}

std::optional<double> StretchRuler::travelFor(QPointF movement) const
{
    return movement.x() / track().width();
}

void StretchRuler::mousePressEvent(QMouseEvent* event)
{
    Control::mousePressEvent(event);
    follows_ = event->button() == Qt::LeftButton && !(event->modifiers() & Qt::ShiftModifier) &&
               event->position().x() > track().left() - kMarkerReachPixels;
    if (follows_)
        moveTo(event->position().x());
}

void StretchRuler::mouseMoveEvent(QMouseEvent* event)
{
    if (follows_ && event->buttons() & Qt::LeftButton)
        moveTo(event->position().x());
    else
        Control::mouseMoveEvent(event);
}

void StretchRuler::moveTo(double x)
{
    const auto distance = [&](double marker) { return std::abs(xOf(marker) - x); };
    const double nearest = std::ranges::min(markers(), {}, distance);
    setValue(distance(nearest) <= kMarkerReachPixels
                 ? nearest
                 : spec().valueAt((x - track().left()) / track().width()));
}

void StretchRuler::paint(Painter& painter)
{
    const QRectF bar = track();
    const double sounding =
        studio::sieve::settingsOf(studio::valuesOf(editor_.document.patch(), studio::sieve::parameters()))
            .stretch;
    painter.text(QRectF(0, 6, 56, 18), label(), theme::kDimText, Qt::AlignLeft);
    painter.text(QRectF(0, 26, 50, 18), toQt(spec().format(sounding)), ink(), Qt::AlignLeft);
    painter.box(bar.adjusted(-6, 0, 6, 0), theme::kWell);

    // Where names would collide, the one that sounds wins, and then the simpler ratio.
    const auto sounds = [&](double marker) { return std::abs(marker - sounding) < 1e-4; };
    std::vector<double> all = markers();
    std::ranges::sort(all, {}, [&](double marker) {
        return std::pair(sounds(marker) ? 0 : denominatorOf(marker), marker);
    });
    QList<QRectF> named;
    for (const double marker : all) {
        const QColor colour = sounds(marker)               ? tint()
                              : denominatorOf(marker) == 1 ? theme::kText
                                                           : theme::kFaintText;
        painter.vertical(xOf(marker), bar.top() + 2, bar.bottom() + 4, colour);
        QRectF place(0, 0, painter.fontMetrics().horizontalAdvance(fractionText(marker)) + 4, 16);
        place.moveCenter({xOf(marker), bar.bottom() + 13});
        if (std::ranges::none_of(named, [&](const QRectF& other) { return other.intersects(place); })) {
            painter.text(place, fractionText(marker), colour);
            named.append(place);
        }
    }
    for (const VoiceState& voice : editor_.patchVoices())
        painter.dot({xOf(studio::sieve::settingsOf(voice.sourceValues).stretch), bar.center().y()}, 3,
                    theme::kLive);
    painter.handle({xOf(value()), bar.center().y()}, tint(), underMouse());
}

} // namespace timbrel::editor
