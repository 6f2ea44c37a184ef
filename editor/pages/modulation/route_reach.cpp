#include "editor/pages/modulation/route_reach.h"

#include "editor/document/qt_text.h"
#include "engine/studio/sources/registry.h"

namespace timbrel::editor {
namespace {

bool swingsBothWays(ModSource source)
{
    return (source >= ModSource::TremoloLfo && source <= ModSource::MorphLfo) || source == ModSource::Key ||
           source == ModSource::PitchBend ||
           (source >= ModSource::LeftStickX && source <= ModSource::RightStickY);
}

} // namespace

const SourceSpec& selectedSource(const Document& document)
{
    return *findSource(studio::sourceCatalog(), document.patch().source);
}

const ParamSpec* targetOf(const ModRoute& route, const SourceSpec& source)
{
    const ParamSpec* ofVoice = findSpec(voiceTargets(), route.target);
    return ofVoice ? ofVoice : findSpec(source.parameters, route.target);
}

Range reachOf(const ModRoute& route)
{
    if (route.source == ModSource::None)
        return {0, 0};
    if (swingsBothWays(route.source) || swingsBothWays(route.via))
        return {-std::abs(route.depth), std::abs(route.depth)};
    return {std::min(route.depth, 0.0), std::max(route.depth, 0.0)};
}

RouteReach::RouteReach(Context& context, int route)
    : Graph(context, QString("route%1.reach").arg(route + 1), QString("Route %1 reach").arg(route + 1),
            "The travel of the target's knob: where it rests, and how far this route can move it."),
      route_(route)
{
    setFocusPolicy(Qt::NoFocus);
    connect(&context, &Context::voicesMoved, this, [this] { update(); });
}

const ParamSpec* RouteReach::target() const
{
    const ModRoute* route = elementAt(document().patch().modulation, route_);
    return route ? targetOf(*route, selectedSource(document())) : nullptr;
}

double RouteReach::restPosition() const
{
    return target()->positionOf(sourceValue(document().patch(), *target()));
}

Range RouteReach::positions() const
{
    const Range reach = reachOf(document().patch().modulation[route_]);
    return {restPosition() + reach.low, restPosition() + reach.high};
}

QString RouteReach::words() const
{
    const ParamSpec* spec = target();
    if (!spec)
        return {};
    // The voice targets and a WaveSet's are offsets, which have no ends of their own.
    const bool offset = document().patch().usesWaveSet() || findSpec(voiceTargets(), spec->key);
    const auto shown = [&](double position) {
        const double value = spec->valueAt(position);
        return toQt(spec->format(offset ? value : spec->constrain(value)));
    };
    return shown(positions().low) + " to " + shown(positions().high);
}

void RouteReach::paint(Painter& painter)
{
    const ParamSpec* spec = target();
    if (!spec)
        return;
    const QRectF track(6, height() - 7, width() - 12, 4);
    const auto xOf = [&](double position) {
        return track.left() + std::clamp(position, 0.0, 1.0) * track.width();
    };
    const bool heard = document().engine() == EngineKind::Studio;
    painter.box(track, theme::kWell, 2);
    painter.box(
        QRectF(QPointF(xOf(positions().low), track.top()), QPointF(xOf(positions().high), track.bottom())),
        heard ? theme::kStudio : theme::kIdle, 2);
    painter.dot({xOf(restPosition()), track.center().y()}, 3, theme::kText);
    painter.text(QRectF(0, 0, width(), track.top() - 2), words());

    const std::span<const ParamSpec> parameters = selectedSource(document()).parameters;
    if (heard && findSpec(parameters, spec->key))
        for (const VoiceState& voice : context().patchVoices())
            painter.dot(
                {xOf(spec->positionOf(voice.sourceValues[spec - parameters.data()])), track.center().y()}, 3,
                theme::kLive);
}

} // namespace timbrel::editor
