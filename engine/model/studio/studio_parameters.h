#pragma once

#include "engine/model/parameters.h"
#include "engine/model/source_spec.h"

namespace timbrel {

template <>
std::span<const Parameter<VoicePlacement>> parametersOf();
template <>
std::span<const Parameter<Unison>> parametersOf();
template <>
std::span<const Parameter<Filter>> parametersOf();
template <>
std::span<const Parameter<Adsr>> parametersOf();
template <>
std::span<const Parameter<ModLfo>> parametersOf();
template <>
std::span<const Parameter<Macro>> parametersOf();
/// What every effect has: its type, number and switch.
template <>
std::span<const Parameter<Effect>> parametersOf();

std::span<const ParamSpec> effectParameters(EffectType type);
std::span<const Choice> noteValueChoices();
Choice nameOf(EffectType type);

/// Calls `visit(name, group)` for each group of voice settings that a file holds as an object.
template <typename SomePatch, typename Visit>
void forEachVoiceGroup(SomePatch& patch, const Visit& visit)
{
    visit(Choice{"voice", "Voice"}, patch.placement);
    visit(Choice{"unison", "Unison"}, patch.unison);
    visit(Choice{"filter", "Filter"}, patch.filter);
    visit(Choice{"filterEnvelope", "Filter envelope"}, patch.filterEnvelope);
    visit(Choice{"modEnvelope", "Mod envelope"}, patch.modEnvelope);
    visit(Choice{"lfo1", "LFO 1"}, patch.modLfos[0]);
    visit(Choice{"lfo2", "LFO 2"}, patch.modLfos[1]);
}

/// One setting of a patch's voice, source or effects, by the key that routes, MIDI learn and automation
/// know it by. A source's parameter has its own key. Any other has its group's, followed by its own without
/// the unit: "filterCutoff", "lfo1Rate", "delayMix", "delay2Mix" for a second delay, and "macro1".
struct StudioParameter {
    enum class Home : std::uint8_t { Voice, Source, Effect };

    std::string key;
    std::string group; ///< "Filter", "Delay 2", or the source's label.
    std::string label; ///< "Filter cutoff". A source's parameter has its own, and a macro its name.
    const ParamSpec* spec = nullptr;
    Home home = Home::Voice;
    /// In voiceParameters(), the SourceSpec or effectParameters(). An effect's switch is kEffectSwitch.
    std::size_t index = 0;
    EffectType effectType{};
    int effectNumber = 0;

    static constexpr std::size_t kEffectSwitch = EffectValues{}.size();

    /// The default, if the patch no longer has the effect.
    double get(const Patch& patch) const;
    /// Takes the nearest valid value. Does nothing if the patch no longer has the effect.
    void set(Patch& patch, double value) const;
};

/// Those that every patch has: the macros, then the groups of forEachVoiceGroup().
std::span<const StudioParameter> voiceParameters();
/// Its switch, then its type's parameters.
std::vector<StudioParameter> studioParametersOf(const Effect& effect);
/// The voice's, the source's, then each effect's.
std::vector<StudioParameter> studioParametersOf(const Patch& patch, const SourceSpec& source);
/// Those of them that a route can aim at.
std::vector<StudioParameter> modTargetsOf(const Patch& patch, const SourceSpec& source);
std::optional<StudioParameter> findStudioParameter(const Patch& patch, const SourceSpec& source,
                                                   std::string_view key);

/// The macro's name, or "Macro 1" while it has none.
std::string macroLabel(const Patch& patch, std::size_t macro);

/// "Delay", or "Delay 2".
std::string labelOf(const Effect& effect);
Effect defaultEffect(EffectType type);
/// The lowest that no effect of this type has.
int freeEffectNumber(std::span<const Effect> effects, EffectType type);
/// Appends one with its defaults and a number of its own.
Effect& addEffect(Patch& patch, EffectType type);
/// With the routes that aim at it.
void removeEffect(Patch& patch, std::size_t index);

/// Whether the patch has routes, effects or voice settings that the Module engine leaves out of its sound.
bool hasStudioSettings(const Patch& patch);

} // namespace timbrel
