#include "editor/pages/modulation/route_reach.h"

#include "editor/routes/routes.h"

#include <algorithm>

namespace timbrel::editor {

RouteReach::RouteReach(Context& context, int route)
    : Graph(context, QString("route%1.reach").arg(route + 1), QString("Route %1 reach").arg(route + 1),
            "The travel of the target's knob: where it rests, and how far this route can move it."),
      route_(route)
{
    setFocusPolicy(Qt::NoFocus);
    connect(&context, &Context::voicesMoved, this, [this] { update(); });
}

QString RouteReach::words() const
{
    const ModRoute* route = elementAt(document().patch().modulation, route_);
    return route ? reachText(document(), *route) : QString();
}

void RouteReach::paint(Painter& painter)
{
    const ModRoute* route = elementAt(document().patch().modulation, route_);
    const std::optional<StudioParameter> target =
        route ? findInPatch(document(), route->target) : std::nullopt;
    if (!target)
        return;
    const QRectF track(6, height() - 7, width() - 12, 4);
    const double rest = target->spec->positionOf(target->get(document().patch()));
    const auto xOf = [&](double shift) {
        return track.left() + std::clamp(rest + shift, 0.0, 1.0) * track.width();
    };
    const bool heard = document().engine() == EngineKind::Studio;
    const Range reach = reachOf(*route);
    painter.box(track, theme::kWell, 2);
    painter.box(QRectF(QPointF(xOf(reach.low), track.top()), QPointF(xOf(reach.high), track.bottom())),
                heard ? colourOf(route->source) : theme::kIdle, 2);
    painter.dot({xOf(0), track.center().y()}, 3, theme::kText);
    painter.text(QRectF(0, 0, width(), track.top() - 2), words());
    if (heard)
        for (const VoiceState& voice : context().patchVoices())
            painter.dot({xOf(voice.routeShifts[route_]), track.center().y()}, 3, theme::kLive);
}

} // namespace timbrel::editor
