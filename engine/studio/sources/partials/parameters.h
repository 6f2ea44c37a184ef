#pragma once

#include "engine/model/param_spec.h"

namespace timbrel::studio::partials {

enum class Param : std::uint8_t {
    Position,
    Speed,
    Tilt,
    OddEven,
    Stretch,
    Formant,
    FormantHold,
    TrebleDecay,
    Damping,
    Noise,
    Count,
    Spread,
    Morph,
    Dynamics,
    PitchCurve,
    Variation,
    Scatter,
};

std::span<const ParamSpec> parameters();
const ParamSpec& specOf(Param parameter);

} // namespace timbrel::studio::partials
