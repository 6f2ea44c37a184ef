#include "engine/model/validation.h"

#include "engine/model/studio/studio_parameters.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

namespace timbrel {
namespace {

std::string lowerFirst(std::string_view label)
{
    std::string text(label);
    if (!text.empty() && text[0] >= 'A' && text[0] <= 'Z')
        text[0] = static_cast<char>(text[0] - 'A' + 'a');
    return text;
}

Place atElement(Place place, std::size_t element)
{
    place.element = static_cast<int>(element);
    return place;
}

class Validator {
public:
    explicit Validator(SourceCatalog sources) : sources_(sources) {}

    /// An item may refer only to kinds that were checked before its own.
    template <typename Item>
    void checkAll(ItemKind kind, const std::vector<Item>& items)
    {
        for (std::size_t i = 0; i < items.size(); ++i) {
            const Place place{kind, static_cast<int>(i)};
            if (items[i].name.empty())
                report(place, "it has no name");
            else if (!names_[kind].insert(items[i].name).second)
                report(place, fmt::format("an earlier {} has the same name", nameOf(kind).label));
            checkParameters(place, items[i]);
            check(place, items[i]);
        }
    }

    std::vector<Problem> problems;

private:
    void report(const Place& place, std::string message)
    {
        problems.push_back({Severity::Error, place, std::move(message)});
    }

    void checkValue(const Place& place, const ParamSpec& spec, double value, std::string_view prefix = "")
    {
        if (const auto fault = spec.faultOf(value)) {
            report(place, fmt::format("{}{} {}", prefix, parameterPhrase(place, spec), *fault));
            problems.back().place.parameter = spec.key;
        }
    }

    template <typename Owner>
    void checkParameters(const Place& place, const Owner& owner)
    {
        for (const Parameter<Owner>& parameter : parametersOf<Owner>())
            checkValue(place, parameter.spec, parameter.get(owner));
    }

    void checkReference(const Place& place, ItemKind kind, const std::string& name)
    {
        if (!names_[kind].contains(name))
            report(place, fmt::format("the library has no {} called \"{}\"", nameOf(kind).label, name));
    }

    void check(const Place& place, const WaveSet& waveSet)
    {
        for (std::size_t w = 0; w < waveSet.waveforms.size(); ++w)
            for (std::size_t h = 0; h < waveSet.waveforms[w].size(); ++h)
                if (const float level = waveSet.waveforms[w][h]; !(level >= 0 && level <= 1))
                    return checkValue(atElement(place, w), kHarmonicLevelSpec, level,
                                      fmt::format("harmonic {} of ", h + 1));
    }

    void check(const Place& place, const BodyFilter& filter)
    {
        for (std::size_t band = 0; band < filter.gainsDb.size(); ++band)
            checkValue(atElement(place, band), kBandGainSpec, filter.gainsDb[band]);
    }

    void check(const Place& place, const PartialSet& set)
    {
        if (!set.zones.isLoaded())
            return;
        if (set.zones.size() > kMaxZones)
            report(place, fmt::format("it has {} zones, and the limit is {}", set.zones.size(), kMaxZones));
        for (std::size_t i = 0; i < set.zones.size(); ++i) {
            checkParameters(atElement(place, i), set.zones[i]);
            for (const std::string& fault : faultsOf(set.zones[i]))
                report(atElement(place, i), fmt::format("zone {} {}", i + 1, fault));
        }
    }

    void check(const Place& place, const Patch& patch)
    {
        if (patch.source == kPartialsSource && patch.partialSet.empty())
            report(place, "it names no PartialSet");
        for (const std::string* name : {&patch.partialSet, &patch.morphPartialSet})
            if (!name->empty())
                checkReference(place, ItemKind::PartialSet, *name);
        if (patch.usesWaveSet() && patch.waveSet.empty())
            report(place, "it names no WaveSet");
        if (!patch.waveSet.empty())
            checkReference(place, ItemKind::WaveSet, patch.waveSet);
        if (!patch.bodyFilter.empty())
            checkReference(place, ItemKind::BodyFilter, patch.bodyFilter);
        for (const SectionId section : kSectionIds)
            checkParameters({place.kind, place.index, {}, section}, patch.sections[section]);
        for (const EnvelopeId envelope : kEnvelopeIds) {
            checkParameters({place.kind, place.index, envelope}, patch.envelopes[envelope]);
            for (const SectionId section : kSectionIds)
                checkParameters({place.kind, place.index, envelope, section},
                                patch.envelopes[envelope].segments[section]);
        }
        for (const LfoId lfo : kLfoIds)
            checkParameters({place.kind, place.index, {}, {}, lfo}, patch.lfos[lfo]);
        checkStudioParameters(place, patch, voiceParameters());
        checkEffects(place, patch);
        if (const SourceSpec* source = findSource(sources_, patch.source))
            checkSource(place, patch, *source);
        else
            report(place, fmt::format("there is no source called \"{}\"", patch.source));
    }

    void checkStudioParameters(const Place& place, const Patch& patch,
                               std::span<const StudioParameter> parameters)
    {
        for (const StudioParameter& parameter : parameters)
            if (const auto fault = parameter.spec->faultOf(parameter.get(patch))) {
                report(place, fmt::format("{} {}", parameter.key, *fault));
                problems.back().place.parameter = parameter.key;
            }
    }

    void checkEffects(const Place& place, const Patch& patch)
    {
        if (patch.effects.size() > kMaxEffects)
            report(place,
                   fmt::format("it has {} effects, and the limit is {}", patch.effects.size(), kMaxEffects));
        for (auto effect = patch.effects.begin(); effect != patch.effects.end(); ++effect) {
            checkParameters(place, *effect);
            checkStudioParameters(place, patch, studioParametersOf(*effect));
            if (std::any_of(patch.effects.begin(), effect,
                            [&](const Effect& other) { return other.isSameAs(*effect); }))
                report(place, fmt::format("two {} effects have the number {}", nameOf(effect->type).key,
                                          effect->number));
        }
    }

    void checkSource(const Place& place, const Patch& patch, const SourceSpec& source)
    {
        for (const ParamSpec& spec : source.parameters)
            checkValue(place, spec, sourceValue(patch, spec));
        if (patch.modulation.size() > kMaxModRoutes)
            report(place, fmt::format("it has {} modulation routes, and the limit is {}",
                                      patch.modulation.size(), kMaxModRoutes));
        for (std::size_t i = 0; i < patch.modulation.size(); ++i) {
            const ModRoute& route = patch.modulation[i];
            checkParameters(atElement(place, i), route);
            if (const auto target = findStudioParameter(patch, source, route.target);
                !target || !target->spec->modulatable)
                report(atElement(place, i),
                       fmt::format("route {} aims at \"{}\", which neither the {} source, the voice nor the "
                                   "patch's effects can modulate",
                                   i + 1, route.target, source.label));
        }
    }

    void check(const Place& place, const Performance& performance)
    {
        if (std::ssize(performance.parts) > kMaxParts)
            report(place, fmt::format("it has {} parts, and MIDI has {} channels", performance.parts.size(),
                                      kMaxParts));
        for (std::size_t i = 0; i < performance.parts.size(); ++i) {
            checkParameters(atElement(place, i), performance.parts[i]);
            if (!performance.parts[i].patch.empty())
                checkReference(atElement(place, i), ItemKind::Patch, performance.parts[i].patch);
        }
        for (std::size_t i = 0; i < performance.processorChannels.size(); ++i)
            checkValue(place, kProcessorChannelSpec, performance.processorChannels[i] + 1,
                       fmt::format("processor {} ", i + 1));
    }

    void check(const Place& place, const PatchSet& patchSet)
    {
        for (std::size_t slot = 0; slot < patchSet.patches.size(); ++slot)
            checkReference(atElement(place, slot), ItemKind::Patch, patchSet.patches[slot]);
        for (const std::string& performance : patchSet.performances)
            checkReference(place, ItemKind::Performance, performance);
    }

    SourceCatalog sources_;
    EnumArray<ItemKind, std::unordered_set<std::string_view>, kItemKindCount> names_;
};

} // namespace

std::string parameterPhrase(const Place& place, const ParamSpec& spec)
{
    constexpr EnumArray<ItemKind, std::string_view, kItemKindCount> elements{
        {"route", "waveform", "band", "part", "slot", "zone"}};
    std::string phrase = place.group.empty() ? "" : place.group + ' ';
    if (place.element)
        phrase += fmt::format("{} {} ", elements[place.kind], *place.element + 1);
    if (place.envelope)
        phrase += lowerFirst(nameOf(*place.envelope).label) + ' ';
    if (place.section)
        phrase += lowerFirst(nameOf(*place.section).label) + ' ';
    if (place.lfo)
        phrase += lowerFirst(nameOf(*place.lfo).label) + ' ';
    return phrase + lowerFirst(spec.label);
}

std::vector<Problem> validate(const Library& library, SourceCatalog sources)
{
    Validator validator(sources);
    validator.checkAll(ItemKind::WaveSet, library.waveSets);
    validator.checkAll(ItemKind::BodyFilter, library.bodyFilters);
    validator.checkAll(ItemKind::PartialSet, library.partialSets);
    validator.checkAll(ItemKind::Patch, library.patches);
    validator.checkAll(ItemKind::Performance, library.performances);
    validator.checkAll(ItemKind::PatchSet, library.patchSets);
    return std::move(validator.problems);
}

} // namespace timbrel
