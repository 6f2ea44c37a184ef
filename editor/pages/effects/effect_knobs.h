#pragma once

#include "editor/page/studio/parameter_graph.h"
#include "engine/model/studio/studio_parameters.h"

#include <algorithm>

namespace timbrel::editor {

/// An effect's parameters by its type's enum, for drawing it and for its handles.
class EffectKnobs {
public:
    explicit EffectKnobs(const Effect& effect) : effect_(effect) {}

    template <typename Param>
    const ParamSpec& spec(Param parameter) const
    {
        return effectParameters(effect_.type)[indexOf(parameter)];
    }
    /// How far its knob has travelled, 0..1.
    template <typename Param>
    double position(Param parameter) const
    {
        return std::clamp(spec(parameter).positionOf(effect_.values[parameter]), 0.0, 1.0);
    }
    template <typename Param>
    std::string key(Param parameter) const
    {
        return studioParametersOf(effect_)[1 + indexOf(parameter)].key; // The switch comes first.
    }
    template <typename Param>
    GraphHandle::Axis axis(Param parameter, double pixelsPerTravel) const
    {
        return {key(parameter), pixelsPerTravel};
    }

private:
    const Effect& effect_;
};

} // namespace timbrel::editor
