#include "engine/studio/prepared_sound.h"

#include "engine/model/error.h"
#include "engine/model/listening.h"
#include "engine/model/units.h"
#include "engine/studio/sources/registry.h"

namespace timbrel::studio {
namespace {

Voicing voicingOf(VoiceMode mode)
{
    if (mode == VoiceMode::Poly)
        return Voicing::Poly;
    return mode == VoiceMode::Mono ? Voicing::Mono : Voicing::Legato;
}

std::vector<PreparedTarget::Route> routesOnto(const ParamSpec& spec, const Patch& patch)
{
    std::vector<PreparedTarget::Route> routes;
    for (std::size_t i = 0; i < std::min(patch.modulation.size(), kMaxModRoutes); ++i)
        if (const ModRoute& route = patch.modulation[i];
            route.target == spec.key && route.source != ModSource::None && spec.modulatable)
            routes.push_back({route.source, route.via, static_cast<float>(route.depth), i});
    return routes;
}

std::vector<PreparedTarget> targetsOf(const Patch& patch, const SourceSpec& source)
{
    std::vector<PreparedTarget> targets;
    for (std::size_t i = 0; i < voiceTargets().size(); ++i) {
        const ParamSpec& spec = voiceTargets()[i];
        targets.push_back(
            {&spec, static_cast<VoiceTarget>(i), 0, spec.positionOf(0), routesOnto(spec, patch)});
    }
    for (std::size_t i = 0; i < source.parameters.size(); ++i) {
        const ParamSpec& spec = source.parameters[i];
        targets.push_back({&spec, {}, i, spec.positionOf(sourceValue(patch, spec)), routesOnto(spec, patch)});
    }
    std::erase_if(targets, [](const PreparedTarget& target) { return target.routes.empty(); });
    return targets;
}

bool isRouted(const Patch& patch, ModSource source)
{
    return std::ranges::any_of(patch.modulation, [&](const ModRoute& route) {
        return route.source == source || route.via == source;
    });
}

} // namespace

PreparedInstrument::PreparedInstrument(Instrument instrument, int slotInSound)
    : Instrument(std::move(instrument)), slot(slotInSound)
{
    const SourceSpec* spec = findSource(sourceCatalog(), patch.source);
    if (!spec)
        throw Error("patch \"" + patch.name + "\" uses the unknown source \"" + patch.source + '"');
    sourceIndex = static_cast<std::size_t>(spec - sourceCatalog().data());
    const SourceType& type = sourceTypes()[sourceIndex];

    for (std::size_t i = 0; i < spec->parameters.size(); ++i)
        settings.at(i) = static_cast<float>(sourceValue(patch, spec->parameters[i]));
    voicing = (type.voicing ? type.voicing(settings) : std::nullopt).value_or(voicingOf(patch.voiceMode));
    targets = targetsOf(patch, *spec);
    for (const LfoId lfo : kLfoIds)
        lfoRuns[lfo] = patch.lfos[lfo].enabled || type.readsLfos || isRouted(patch, signalOf(lfo));
    gain = static_cast<float>(dbToGain(patch.gainDb));
    makeUp = static_cast<float>(dbToGain(patch.makeUpDb));
    bodyGains = bodyFilter.normalisedGains();
    if (type.prepare)
        type.prepare(*this);
    usesExpression = studioListensTo(*this, cc::kExpression, sourceCatalog());
}

PreparedSound::PreparedSound(const Sound& sound)
    : singlePatch(sound.isSinglePatch()), performanceBank(sound.performanceBank), patchBank(sound.patchBank),
      slotCount(std::min(sound.slotCount, static_cast<int>(sound.instruments.size())))
{
    instruments.reserve(sound.instruments.size());
    for (const Instrument& instrument : sound.instruments)
        instruments.emplace_back(instrument, static_cast<int>(instruments.size()));

    if (singlePatch)
        layouts.emplace_back().fill({.instrument = instruments.empty() ? nullptr : instruments.data()});
    for (const Performance& each : sound.performances) {
        Layout& layout = layouts.emplace_back();
        for (std::size_t channel = 0; channel < std::min(each.parts.size(), layout.size()); ++channel) {
            const Part& part = each.parts[channel];
            const std::optional<int> slot = sound.slotOf(part.patch);
            // The router has transposed the keys by the time that they get here.
            layout[channel] = {slot ? &instruments[*slot] : nullptr, static_cast<float>(part.volume),
                               static_cast<float>(part.pan), part.lowKey + part.transpose,
                               part.highKey + part.transpose};
        }
    }
    performance = std::clamp(sound.performance, 0, static_cast<int>(layouts.size()) - 1);
}

} // namespace timbrel::studio
