#include "engine/conversion/sweep.h"

#include "engine/conversion/convertible.h"

#include <cmath>

namespace timbrel::conversion {

double Sweep::valueAt(double along) const
{
    const double position = std::lerp(parameter->positionOf(from), parameter->positionOf(to), along);
    return parameter->constrain(parameter->valueAt(position));
}

std::vector<const ParamSpec*> sweepableParameters(const Patch& patch)
{
    const studio::SourceType& source = convertibleSourceOf(patch);
    return source.reducer->sweepable(studio::valuesOf(patch, source.spec.parameters));
}

Sweep suggestedSweep(const Patch& patch, const ParamSpec& parameter)
{
    const double from = sourceValue(patch, parameter);
    const double start = parameter.positionOf(from);
    const ModRoute* route = drivingRoute(patch, parameter);
    const double end = route ? start + route->depth : start > 0.5 ? 0 : 1;
    return {&parameter, from, parameter.constrain(parameter.valueAt(end))};
}

Sweep suggestedSweep(const Patch& patch)
{
    // An envelope is heard on every note, and a controller only when it is moved.
    const auto rank = [&](const ParamSpec* parameter) {
        const ModRoute* route = drivingRoute(patch, *parameter);
        return !route ? 0 : envelopeOf(route->source) ? 2 : 1;
    };
    return suggestedSweep(patch, *std::ranges::max(sweepableParameters(patch), {}, rank));
}

std::optional<EnvelopeId> envelopeOf(ModSource source)
{
    for (const EnvelopeId envelope : kEnvelopeIds)
        if (studio::signalOf(envelope) == source)
            return envelope;
    return std::nullopt;
}

std::optional<Controller> controllerOf(ModSource source)
{
    switch (source) {
    case ModSource::ModWheel:
        return Controller::ModWheel;
    case ModSource::Breath:
        return Controller::Breath;
    case ModSource::Foot:
        return Controller::Foot;
    default:
        return std::nullopt;
    }
}

const ModRoute* drivingRoute(const Patch& patch, const ParamSpec& parameter)
{
    const ModRoute* byController = nullptr;
    for (const ModRoute& route : patch.modulation) {
        if (route.target != parameter.key || route.via != ModSource::None || route.depth == 0)
            continue;
        if (envelopeOf(route.source))
            return &route;
        if (!byController && controllerOf(route.source))
            byController = &route;
    }
    return byController;
}

} // namespace timbrel::conversion
