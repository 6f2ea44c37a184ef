#include "editor/page/studio/studio_binding.h"

#include "editor/routes/routes.h"

#include <algorithm>
#include <stdexcept>

namespace timbrel::editor {

Binding bindStudio(Document& document, const StudioParameter& parameter)
{
    const QString name = toQt(parameter.label);
    return {.spec = parameter.spec,
            .id = toQt(parameter.key),
            .get = [&document, parameter]() -> std::optional<double> {
                const Patch& patch = document.patch();
                const bool exists =
                    parameter.home != StudioParameter::Home::Effect ||
                    std::ranges::any_of(patch.effects, [&](const Effect& effect) {
                        return effect.isSameAs({parameter.effectType, parameter.effectNumber});
                    });
                return exists ? std::optional(parameter.get(patch)) : std::nullopt;
            },
            .set =
                [&document, parameter, name](double value) {
                    document.editPatch(name, [&](Patch& patch) { parameter.set(patch, value); });
                },
            .name = name};
}

const StudioParameter& voiceParameter(std::string_view key)
{
    const std::span<const StudioParameter> all = voiceParameters();
    const auto found = std::ranges::find(all, key, &StudioParameter::key);
    if (found == all.end())
        throw std::logic_error("no parameter " + std::string(key));
    return *found;
}

Binding bindVoice(Document& document, std::string_view key, std::function<const char*(const Patch&)> why)
{
    Binding binding = bindStudio(document, voiceParameter(key));
    if (why)
        binding.whyInert = [&document, why = std::move(why)] { return QString(why(document.patch())); };
    return binding;
}

Binding bindMacro(Document& document, std::size_t macro)
{
    return bindVoice(document, voiceParameters()[macro].key, [macro](const Patch& patch) {
        return isRouted(macroSource(macro), patch) ? nullptr
                                                   : "It moves nothing yet. Drag its grip onto a knob.";
    });
}

} // namespace timbrel::editor
