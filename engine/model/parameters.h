#pragma once

#include "engine/model/library.h"
#include "engine/model/param_spec.h"
#include "engine/model/stage.h"

#include <type_traits>

namespace timbrel {

/// A ParamSpec tied to one member of a model struct.
template <typename Owner>
struct Parameter {
    ParamSpec spec;
    double (*get)(const Owner&);
    void (*set)(Owner&, double); ///< Takes a valid value: see ParamSpec::constrain().
};

/// Ties a spec to a member. Its kind follows from the member's type, and its default is the member's.
template <auto Member, typename Owner>
Parameter<Owner> parameterFor(const Owner& defaults, ParamSpec spec)
{
    using Value = std::remove_cvref_t<decltype(defaults.*Member)>;
    using Number = std::conditional_t<std::is_floating_point_v<Value>, double, int>;
    spec.kind = std::is_same_v<Value, bool> ? ValueKind::Switch
                : std::is_enum_v<Value>     ? ValueKind::Choice
                : std::is_integral_v<Value> ? ValueKind::Whole
                                            : ValueKind::Number;
    const auto get = [](const Owner& owner) -> double { return static_cast<Number>(owner.*Member); };
    spec.initial = get(defaults);
    return {spec, get, [](Owner& owner, double value) {
                owner.*Member = static_cast<Value>(static_cast<Number>(value));
            }};
}

/// The parameter table of a model struct, in file order.
template <typename Owner>
std::span<const Parameter<Owner>> parametersOf();

template <>
std::span<const Parameter<Patch>> parametersOf();
template <>
std::span<const Parameter<Section>> parametersOf();
template <>
std::span<const Parameter<Envelope>> parametersOf();
template <>
std::span<const Parameter<Segment>> parametersOf();
template <>
std::span<const Parameter<Lfo>> parametersOf();
template <>
std::span<const Parameter<ModRoute>> parametersOf();
template <>
std::span<const Parameter<WaveSet>> parametersOf();
template <>
std::span<const Parameter<BodyFilter>> parametersOf();
template <>
std::span<const Parameter<PartialSet>> parametersOf();
template <>
std::span<const Parameter<PartialZone>> parametersOf();
template <>
std::span<const Parameter<Part>> parametersOf();
template <>
std::span<const Parameter<Performance>> parametersOf();
template <>
std::span<const Parameter<PatchSet>> parametersOf();
template <>
std::span<const Parameter<Stage>> parametersOf();

template <typename Owner>
const Parameter<Owner>* findParameter(std::string_view key)
{
    for (const Parameter<Owner>& parameter : parametersOf<Owner>())
        if (parameter.spec.key == key)
            return &parameter;
    return nullptr;
}

// The elements of the model's arrays.
extern const ParamSpec kHarmonicLevelSpec;
extern const ParamSpec kBandGainSpec;
extern const ParamSpec kPartialRatioSpec;
extern const ParamSpec kPartialLevelSpec;
extern const ParamSpec kPitchPointSpec;
extern const ParamSpec kFrameTimeSpec;
extern const ParamSpec kProcessorChannelSpec; ///< Counts from 1, as files and the screen do.

/// The key in files and the label on screen.
Choice nameOf(SectionId section);
Choice nameOf(EnvelopeId envelope);
Choice nameOf(LfoId lfo);
Choice nameOf(ItemKind kind); ///< The key is that of the library's list.

std::span<const Choice> controllerChoices();
std::span<const Choice> modSourceChoices();

} // namespace timbrel
