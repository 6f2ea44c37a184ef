#include "engine/model/studio/studio_parameters.h"

#include <algorithm>

namespace timbrel {

std::string labelOf(const Effect& effect)
{
    return std::string(nameOf(effect.type).label) +
           (effect.number == 1 ? "" : ' ' + std::to_string(effect.number));
}

Effect defaultEffect(EffectType type)
{
    Effect effect{.type = type};
    std::ranges::transform(effectParameters(type), effect.values.begin(), &ParamSpec::initial);
    return effect;
}

int freeEffectNumber(std::span<const Effect> effects, EffectType type)
{
    Effect wanted{.type = type};
    while (std::ranges::any_of(effects, [&](const Effect& other) { return other.isSameAs(wanted); }))
        ++wanted.number;
    return wanted.number;
}

Effect& addEffect(Patch& patch, EffectType type)
{
    Effect effect = defaultEffect(type);
    effect.number = freeEffectNumber(patch.effects, type);
    return patch.effects.emplace_back(effect);
}

void removeEffect(Patch& patch, std::size_t index)
{
    for (const StudioParameter& parameter : studioParametersOf(patch.effects.at(index)))
        std::erase_if(patch.modulation, [&](const ModRoute& route) { return route.target == parameter.key; });
    patch.effects.erase(patch.effects.begin() + static_cast<std::ptrdiff_t>(index));
}

} // namespace timbrel
