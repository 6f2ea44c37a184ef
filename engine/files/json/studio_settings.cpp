#include "engine/files/json/studio_settings.h"

#include "engine/files/json/object_reader.h"
#include "engine/model/studio/studio_parameters.h"

#include <fmt/format.h>

#include <algorithm>

namespace timbrel::files {
namespace {

void readMacros(ObjectReader& item, Patch& patch)
{
    std::size_t count = 0;
    item.objects("macros", [&](ObjectReader& in) {
        in.place.group = fmt::format("macro {}", ++count);
        Macro macro{.name = in.text("name")};
        in.parameters(macro);
        if (count <= kMacroCount)
            patch.macros[count - 1] = std::move(macro);
    });
    if (count > kMacroCount)
        item.fault(fmt::format("it has {} macros, and the limit is {}", count, kMacroCount));
}

void readEffects(ObjectReader& item, Patch& patch)
{
    constexpr int kUnnumbered = 0;
    std::size_t count = 0;
    item.objects("effects", [&](ObjectReader& in) {
        in.place.group = fmt::format("effect {}", ++count);
        if (!in.take("type"))
            return in.fault(in.place.group + " has no \"type\"");
        Effect effect{.number = kUnnumbered};
        in.parameters(effect);
        const std::span<const ParamSpec> specs = effectParameters(effect.type);
        for (std::size_t i = 0; i < specs.size(); ++i)
            effect.values[i] = in.value(specs[i]).value_or(specs[i].initial);
        if (count <= kMaxEffects)
            patch.effects.push_back(effect);
    });
    if (count > kMaxEffects)
        item.fault(fmt::format("it has {} effects, and the limit is {}", count, kMaxEffects));
    for (Effect& effect : patch.effects)
        if (effect.number == kUnnumbered)
            effect.number = freeEffectNumber(patch.effects, effect.type);
}

std::string effectText(const Effect& effect)
{
    json_text::Entries entries;
    for (const auto& [spec, get, set] : parametersOf<Effect>())
        if (spec.key == "type" || get(effect) != spec.initial)
            entries.push_back(json_text::valueEntry(spec, get(effect)));
    const std::span<const ParamSpec> specs = effectParameters(effect.type);
    for (std::size_t i = 0; i < specs.size(); ++i)
        entries.push_back(json_text::valueEntry(specs[i], effect.values[i]));
    return json_text::objectInLine(entries);
}

template <typename Group>
std::string groupText(const Group& group, json_text::Entries entries = {})
{
    for (const Parameter<Group>& parameter : parametersOf<Group>())
        entries.push_back(json_text::valueEntry(parameter.spec, parameter.get(group)));
    return json_text::objectInLine(entries);
}

} // namespace

void readStudioSettings(ObjectReader& item, Patch& patch)
{
    forEachVoiceGroup(patch, [&](Choice name, auto& group) {
        item.object(name.key, [&](ObjectReader& in) {
            in.place.group = name.key;
            in.parameters(group);
        });
    });
    readMacros(item, patch);
    readEffects(item, patch);
}

void writeStudioSettings(const Patch& patch, json_text::Entries& entries)
{
    using namespace json_text;
    forEachVoiceGroup(patch, [&]<typename Group>(Choice name, const Group& group) {
        if (group != Group{})
            entries.push_back(entry(name.key, groupText(group)));
    });

    std::span<const Macro> macros = patch.macros;
    while (!macros.empty() && macros.back() == Macro{})
        macros = macros.first(macros.size() - 1);
    Entries lines;
    for (const Macro& macro : macros)
        lines.push_back(groupText(macro, {entry("name", inQuotes(macro.name))}));
    if (!lines.empty())
        entries.push_back(entry("macros", listInLines(lines)));

    lines.clear();
    std::ranges::transform(patch.effects, std::back_inserter(lines), effectText);
    if (!lines.empty())
        entries.push_back(entry("effects", listInLines(lines)));
}

} // namespace timbrel::files
