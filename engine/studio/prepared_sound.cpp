#include "engine/studio/prepared_sound.h"

#include "engine/model/error.h"
#include "engine/model/listening.h"
#include "engine/model/studio/studio_parameters.h"
#include "engine/model/units.h"
#include "engine/studio/modulation/voice_knobs.h"
#include "engine/studio/sources/registry.h"

#include <limits>

namespace timbrel::studio {
namespace {

Voicing voicingOf(VoiceMode mode)
{
    if (mode == VoiceMode::Poly)
        return Voicing::Poly;
    return mode == VoiceMode::Mono ? Voicing::Mono : Voicing::Legato;
}

Knob knobFor(const Patch& patch, std::string_view key, const ParamSpec& spec, std::size_t index, double value)
{
    Knob knob{&spec, index, value, spec.positionOf(value), spec.limits(), {}};
    for (std::size_t i = 0; i < std::min(patch.modulation.size(), kMaxModRoutes); ++i)
        if (const ModRoute& route = patch.modulation[i];
            route.target == key && route.source != ModSource::None && spec.modulatable)
            knob.routes.push_back({route.source, route.via, static_cast<float>(route.depth), i});
    return knob;
}

Knob knobFor(const Patch& patch, const StudioParameter& parameter)
{
    return knobFor(patch, parameter.key, *parameter.spec, parameter.index,
                   parameter.spec->constrain(parameter.get(patch)));
}

void prepareKnobs(PreparedInstrument& instrument, const SourceSpec& source)
{
    const Patch& patch = instrument.patch;
    for (std::size_t i = 0; i < source.parameters.size(); ++i) {
        const ParamSpec& spec = source.parameters[i];
        if (Knob knob = knobFor(patch, spec.key, spec, i, sourceValue(patch, spec)); !knob.routes.empty())
            instrument.routedSourceKnobs.push_back(std::move(knob));
    }
    for (const StudioParameter& parameter : voiceParameters())
        if (!instrument.voiceKnobs.emplace_back(knobFor(patch, parameter)).routes.empty())
            instrument.routedVoiceKnobs.push_back(parameter.index);
    // Routes may carry these past the ends of their knobs.
    constexpr double kEndless = std::numeric_limits<double>::infinity();
    instrument.voiceKnobs[indexOf(VoiceKnob::Level)].limits = {-kEndless, 48};
    for (const VoiceKnob knob : {VoiceKnob::Pitch, VoiceKnob::Pan})
        instrument.voiceKnobs[indexOf(knob)].limits = {-kEndless, kEndless};

    for (const Effect& effect : std::span(patch.effects).first(std::min(patch.effects.size(), kMaxEffects))) {
        if (!effect.enabled)
            continue;
        PreparedEffect& prepared = instrument.effects.emplace_back(PreparedEffect{effect, {}});
        for (const StudioParameter& parameter : studioParametersOf(effect))
            if (parameter.index != StudioParameter::kEffectSwitch)
                prepared.knobs.push_back(knobFor(patch, parameter));
    }
}

void findUses(PreparedInstrument& instrument, const SourceSpec& source)
{
    const Patch& patch = instrument.patch;
    auto& uses = instrument.uses;
    for (const ModSource signal : allOf<ModSource, kModSourceCount>())
        uses[signal] = takesSignal(patch, signal, {&source, 1});
    const bool filters = patch.filter.type != FilterType::Off;
    uses[ModSource::FilterEnvelope] = uses[ModSource::FilterEnvelope] || filters;
    const Knob& drive = instrument.voiceKnobs[indexOf(VoiceKnob::Drive)];
    instrument.drivesFilter = filters && (drive.value > 0 || !drive.routes.empty());
    instrument.runsModulators =
        std::find(uses.begin() + indexOf(ModSource::FilterEnvelope), uses.end(), true) != uses.end();
    instrument.steersBus = !instrument.effects.empty() || uses[ModSource::Lfo1] || uses[ModSource::Lfo2];
}

// A program change can bring any of the instruments to any part that plays.
EffectCounts effectUnitsOf(const PreparedSound& sound)
{
    std::size_t parts = 1;
    for (const PreparedSound::Layout& layout : sound.layouts)
        if (const auto silent = std::ranges::count(layout, nullptr, &PreparedSound::Assignment::instrument);
            !sound.singlePatch)
            parts = std::max(parts, layout.size() - static_cast<std::size_t>(silent));
    EffectCounts units{};
    for (const PreparedInstrument& instrument : sound.instruments) {
        EffectCounts own{};
        for (const PreparedEffect& each : instrument.effects)
            own[each.effect.type] += parts + kSpareEffectChains;
        for (const EffectType type : kEffectTypes)
            units[type] = std::max(units[type], own[type]);
    }
    return units;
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
    playsUnison = type.playsUnison;
    prepareKnobs(*this, *spec);
    findUses(*this, *spec);
    for (const LfoId lfo : kLfoIds)
        lfoRuns[lfo] = patch.lfos[lfo].enabled || type.readsLfos || uses[signalOf(lfo)];
    gain = static_cast<float>(dbToGain(patch.gainDb));
    makeUp = static_cast<float>(dbToGain(patch.makeUpDb));
    bodyGains = bodyFilter.normalisedGains();
    if (type.prepare)
        type.prepare(*this);
    usesExpression = studioListensTo(*this, cc::kExpression, sourceCatalog());
}

PreparedSound::PreparedSound(const Sound& sound)
    : singlePatch(sound.isSinglePatch()), generalMidi(sound.isGeneralMidi),
      performanceBank(sound.performanceBank), patchBank(sound.patchBank),
      slotCount(std::min(sound.slotCount, static_cast<int>(sound.instruments.size())))
{
    instruments.reserve(sound.instruments.size());
    for (const Instrument& instrument : sound.instruments)
        instruments.emplace_back(instrument, static_cast<int>(instruments.size())).playsAlone = singlePatch;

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
    needs.effectUnits = effectUnitsOf(*this);
    for (const PreparedInstrument& instrument : instruments) {
        int& copies = needs.sourceCopies.at(instrument.sourceIndex);
        copies = std::max({copies, instrument.patch.unison.voices, 1});
    }
}

} // namespace timbrel::studio
