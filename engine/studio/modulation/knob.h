#pragma once

#include "engine/model/enum_array.h"
#include "engine/model/modulation.h"
#include "engine/model/param_spec.h"

#include <algorithm>
#include <vector>

namespace timbrel::studio {

/// The value of every ModSource. Controllers are smoothed, and envelopes scaled by their controller.
/// None and Controller are 0.
using Signals = EnumArray<ModSource, float, kModSourceCount>;

/// All that routes read.
struct RouteInputs {
    const Signals& signals;
    std::span<const float, kMaxModRoutes> controllers; ///< The level of each route's own controller.
};

/// One parameter of a patch, with every route that aims at it.
struct Knob {
    struct Route {
        ModSource source;
        ModSource via;
        float depth;
        std::size_t index; ///< In the patch's list.
    };

    const ParamSpec* spec = nullptr;
    std::size_t index = 0; ///< Among the parameters of the voice, the source or the effect.
    double value = 0;      ///< At rest, as is the position.
    double position = 0;
    Range limits;
    std::vector<Route> routes;

    /// How far the routes move it, as a share of its travel.
    float shift(const RouteInputs& inputs) const
    {
        float sum = 0;
        for (const Route& route : routes) {
            const auto valueOf = [&](ModSource source) {
                return source == ModSource::Controller ? inputs.controllers[route.index]
                                                       : inputs.signals[source];
            };
            sum +=
                route.depth * valueOf(route.source) * (route.via == ModSource::None ? 1 : valueOf(route.via));
        }
        return sum;
    }

    double valueAt(double place) const { return std::clamp(spec->valueAt(place), limits.low, limits.high); }
    double modulated(const RouteInputs& inputs) const
    {
        return routes.empty() ? value : valueAt(position + shift(inputs));
    }

    /// Writes the shift under each of its routes, for VoiceState::routeShifts.
    void showShift(const RouteInputs& inputs, std::span<float, kMaxModRoutes> shifts) const
    {
        for (const Route& route : routes)
            shifts[route.index] = shift(inputs);
    }
};

} // namespace timbrel::studio
