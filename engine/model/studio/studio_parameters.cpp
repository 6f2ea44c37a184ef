#include "engine/model/studio/studio_parameters.h"

#include <algorithm>
#include <functional>

namespace timbrel {
namespace {

std::string keyWithin(std::string_view group, std::string_view key)
{
    for (const std::string_view unit :
         {"Hz", "Ms", "Db", "Cents", "Semitones", "Octaves", "Seconds", "Degrees"})
        if (key.ends_with(unit))
            key.remove_suffix(unit.size());
    return std::string(group) + static_cast<char>(key[0] - 'a' + 'A') + std::string(key.substr(1));
}

std::string labelWithin(std::string_view group, std::string_view label)
{
    return std::string(group) + ' ' + static_cast<char>(label[0] - 'A' + 'a') + std::string(label.substr(1));
}

/// The parameters that every patch has, and the way to each one's value.
struct VoiceTable {
    struct Access {
        std::function<double(const Patch&)> get;
        std::function<void(Patch&, double)> set;
    };

    VoiceTable()
    {
        for (std::size_t i = 0; i < kMacroCount; ++i) {
            const std::string number = std::to_string(i + 1);
            add({"macro" + number, "Macros", "Macro " + number, &parametersOf<Macro>()[0].spec},
                {[i](const Patch& patch) { return patch.macros[i].value; },
                 [i](Patch& patch, double value) { patch.macros[i].value = value; }});
        }
        const Patch any{};
        forEachVoiceGroup(any, [this]<typename Group>(Choice name, const Group&) {
            for (const Parameter<Group>& parameter : parametersOf<Group>())
                add({keyWithin(name.key, parameter.spec.key), std::string(name.label),
                     labelWithin(name.label, parameter.spec.label), &parameter.spec},
                    {[name, &parameter](const Patch& patch) {
                         return parameter.get(groupOf<const Group>(patch, name.key));
                     },
                     [name, &parameter](Patch& patch, double value) {
                         parameter.set(groupOf<Group>(patch, name.key), value);
                     }});
        });
    }

    template <typename Group, typename SomePatch>
    static Group& groupOf(SomePatch& patch, std::string_view key)
    {
        Group* found = nullptr;
        forEachVoiceGroup(patch, [&]<typename Other>(Choice name, Other& group) {
            if constexpr (std::is_same_v<Group, Other>)
                if (!found || name.key == key)
                    found = &group;
        });
        return *found;
    }

    void add(StudioParameter parameter, Access way)
    {
        parameter.index = parameters.size();
        parameters.push_back(std::move(parameter));
        access.push_back(std::move(way));
    }

    std::vector<StudioParameter> parameters;
    std::vector<Access> access;
};

const VoiceTable& voiceTable()
{
    static const VoiceTable table;
    return table;
}

template <typename SomePatch>
auto* effectOf(SomePatch& patch, const StudioParameter& parameter)
{
    const auto found = std::ranges::find_if(patch.effects, [&](const Effect& effect) {
        return effect.type == parameter.effectType && effect.number == parameter.effectNumber;
    });
    return found == patch.effects.end() ? nullptr : &*found;
}

StudioParameter asNamedIn(const Patch& patch, StudioParameter parameter)
{
    if (parameter.index < kMacroCount)
        parameter.label = macroLabel(patch, parameter.index);
    return parameter;
}

StudioParameter parameterOfSource(const SourceSpec& source, const ParamSpec& spec)
{
    return {std::string(spec.key),         std::string(source.label),
            std::string(spec.label),       &spec,
            StudioParameter::Home::Source, static_cast<std::size_t>(&spec - source.parameters.data())};
}

} // namespace

double StudioParameter::get(const Patch& patch) const
{
    if (home == Home::Voice)
        return voiceTable().access[index].get(patch);
    if (home == Home::Source)
        return sourceValue(patch, *spec);
    const Effect* effect = effectOf(patch, *this);
    if (!effect)
        return spec->initial;
    return index == kEffectSwitch ? static_cast<double>(effect->enabled) : effect->values[index];
}

void StudioParameter::set(Patch& patch, double value) const
{
    value = spec->constrain(value);
    if (home == Home::Voice)
        voiceTable().access[index].set(patch, value);
    else if (home == Home::Source)
        setSourceValue(patch, *spec, value);
    else if (Effect* effect = effectOf(patch, *this); effect && index == kEffectSwitch)
        effect->enabled = value != 0;
    else if (effect)
        effect->values[index] = value;
}

std::span<const StudioParameter> voiceParameters()
{
    return voiceTable().parameters;
}

std::vector<StudioParameter> studioParametersOf(const Effect& effect)
{
    const std::string group = labelOf(effect);
    const std::string prefix =
        std::string(nameOf(effect.type).key) + (effect.number == 1 ? "" : std::to_string(effect.number));
    std::vector<StudioParameter> parameters;
    const auto add = [&](const ParamSpec& spec, std::size_t index) {
        parameters.push_back({keyWithin(prefix, spec.key), group, labelWithin(group, spec.label), &spec,
                              StudioParameter::Home::Effect, index, effect.type, effect.number});
    };
    add(findParameter<Effect>("enabled")->spec, StudioParameter::kEffectSwitch);
    const std::span<const ParamSpec> specs = effectParameters(effect.type);
    for (std::size_t i = 0; i < specs.size(); ++i)
        add(specs[i], i);
    return parameters;
}

std::vector<StudioParameter> studioParametersOf(const Patch& patch, const SourceSpec& source)
{
    std::vector<StudioParameter> parameters;
    for (const StudioParameter& parameter : voiceParameters())
        parameters.push_back(asNamedIn(patch, parameter));
    for (const ParamSpec& spec : source.parameters)
        parameters.push_back(parameterOfSource(source, spec));
    for (const Effect& effect : patch.effects)
        std::ranges::move(studioParametersOf(effect), std::back_inserter(parameters));
    return parameters;
}

std::vector<StudioParameter> modTargetsOf(const Patch& patch, const SourceSpec& source)
{
    std::vector<StudioParameter> targets = studioParametersOf(patch, source);
    std::erase_if(targets, [](const StudioParameter& parameter) { return !parameter.spec->modulatable; });
    return targets;
}

std::optional<StudioParameter> findStudioParameter(const Patch& patch, const SourceSpec& source,
                                                   std::string_view key)
{
    for (const StudioParameter& parameter : voiceParameters())
        if (parameter.key == key)
            return asNamedIn(patch, parameter);
    if (const ParamSpec* spec = findSpec(source.parameters, key))
        return parameterOfSource(source, *spec);
    for (const Effect& effect : patch.effects)
        if (key.starts_with(nameOf(effect.type).key))
            for (StudioParameter& parameter : studioParametersOf(effect))
                if (parameter.key == key)
                    return std::move(parameter);
    return std::nullopt;
}

std::string macroLabel(const Patch& patch, std::size_t macro)
{
    return patch.macros[macro].name.empty() ? voiceParameters()[macro].label : patch.macros[macro].name;
}

bool hasStudioSettings(const Patch& patch)
{
    return !patch.modulation.empty() || patch.placement != VoicePlacement{} || patch.unison.voices > 1 ||
           patch.filter.type != FilterType::Off || std::ranges::any_of(patch.effects, &Effect::enabled);
}

} // namespace timbrel
