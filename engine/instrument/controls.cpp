#include "engine/instrument/controls.h"

#include "engine/model/section_length.h"
#include "engine/model/studio/studio_parameters.h"
#include "engine/studio/sources/registry.h"

namespace timbrel::instrument {
namespace {

template <typename Owner>
std::optional<Control> controlOf(Owner& owner, std::string_view key)
{
    const Parameter<Owner>* parameter = findParameter<Owner>(key);
    if (!parameter)
        return std::nullopt;
    return Control{&parameter->spec, [&owner, parameter] { return parameter->get(owner); },
                   [&owner, parameter](double value) { parameter->set(owner, value); }};
}

/// For a scope such as "part2".
template <typename Item>
std::optional<Control> numberedControl(std::vector<Item>& items, std::string_view word,
                                       std::string_view scope, std::string_view key)
{
    for (std::size_t i = 0; scope.starts_with(word) && i < items.size(); ++i)
        if (scope.substr(word.size()) == std::to_string(i + 1))
            return controlOf(items[i], key);
    return std::nullopt;
}

std::optional<Control> studioControl(Patch& patch, std::string_view key)
{
    const SourceSpec* source = findSource(studio::sourceCatalog(), patch.source);
    const std::optional<StudioParameter> found =
        source ? findStudioParameter(patch, *source, key) : std::nullopt;
    if (!found)
        return std::nullopt;
    return Control{found->spec, [&patch, parameter = *found] { return parameter.get(patch); },
                   [&patch, parameter = *found](double value) { parameter.set(patch, value); }};
}

std::optional<Control> patchControl(Patch& patch, std::string_view scope, std::string_view key)
{
    if (scope.empty() || scope == patch.source)
        return studioControl(patch, key);
    if (scope == "patch")
        return controlOf(patch, key);
    for (const SectionId section : kSectionIds)
        if (scope == nameOf(section).key) {
            std::optional<Control> control = controlOf(patch.sections[section], key);
            if (key == "lengthMs")
                control->set = [&patch, section](double ms) { setSectionLength(patch, section, ms); };
            return control;
        }
    for (const LfoId lfo : kLfoIds)
        if (scope == nameOf(lfo).key)
            return controlOf(patch.lfos[lfo], key);
    return numberedControl(patch.modulation, "route", scope, key);
}

} // namespace

Controlled controlledIn(render::Setup& setup, std::string_view patch)
{
    Sound& sound = setup.sound;
    const int slot = sound.slotOf(patch).value_or(0);
    return {.patch = slot < std::ssize(sound.instruments) ? &sound.instruments[slot].patch : nullptr,
            .performance = sound.isSinglePatch() ? nullptr : &sound.performances[sound.performance],
            .stage = &setup.stage};
}

std::optional<Control> findControl(const Move& move, render::Setup& setup)
{
    Controlled in = controlledIn(setup, move.patch);
    if (in.patch && in.patch->name != move.patch)
        in.patch = nullptr;
    return findControl(move.id, in);
}

std::optional<Control> findControl(std::string_view id, const Controlled& in)
{
    const std::size_t dot = id.rfind('.');
    const std::string_view scope = id.substr(0, dot == std::string_view::npos ? 0 : dot);
    const std::string_view key = id.substr(dot + 1);
    if (scope == "stage")
        return in.stage ? controlOf(*in.stage, key) : std::nullopt;
    if (in.performance && scope == "performance")
        return controlOf(*in.performance, key);
    if (in.performance && scope.starts_with("part") && scope != "partials")
        return numberedControl(in.performance->parts, "part", scope, key);
    return in.patch ? patchControl(*in.patch, scope, key) : std::nullopt;
}

} // namespace timbrel::instrument
