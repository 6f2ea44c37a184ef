#pragma once

#include "engine/model/source_spec.h"
#include "engine/studio/prepared_sound.h"

namespace timbrel::studio {

/// Takes the built-in sources, at their default settings, to about the level of a WaveSet patch.
inline constexpr float kMakeUpGain = 2;

/// Reads a source's parameters by name. `Param` has a specOf() beside it.
template <typename Param>
class Values {
public:
    explicit Values(const SourceParameters& values) : values_(values) {}

    /// Wherever modulation has carried it.
    double unlimited(Param parameter) const { return values_[indexOf(parameter)]; }

    double operator[](Param parameter) const
    {
        // Voices read a dozen of these in every block, and nearly all are valid as they stand.
        const ParamSpec& spec = specOf(parameter);
        const double value = unlimited(parameter);
        const bool isInRange =
            spec.kind == ValueKind::Number && value >= spec.range.low && value <= spec.range.high;
        return isInRange || value == spec.initial ? value : spec.constrain(value);
    }

    bool isOn(Param parameter) const { return (*this)[parameter] != 0; }

    template <typename Whole>
    Whole as(Param parameter) const
    {
        return static_cast<Whole>(static_cast<int>((*this)[parameter]));
    }

private:
    const SourceParameters& values_;
};

/// A patch's settings as a voice would see them without modulation.
inline SourceParameters valuesOf(const Patch& patch, std::span<const ParamSpec> specs)
{
    SourceParameters values{};
    for (std::size_t i = 0; i < specs.size(); ++i)
        values[i] = static_cast<float>(sourceValue(patch, specs[i]));
    return values;
}

} // namespace timbrel::studio
