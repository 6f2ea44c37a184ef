#include "engine/model/parameters.h"

namespace timbrel {

Choice nameOf(SectionId section)
{
    constexpr Choice names[] = {
        {"attack", "Attack"}, {"decay", "Decay"}, {"sustain", "Sustain"}, {"release", "Release"}};
    return names[indexOf(section)];
}

Choice nameOf(EnvelopeId envelope)
{
    constexpr Choice names[] = {{"amplitude", "Amplitude"},        {"noiseMix", "Noise mix"},
                                {"noiseCutoff", "Noise cutoff"},   {"morph", "Morph"},
                                {"transientMix", "Transient mix"}, {"pitch", "Pitch"},
                                {"tremoloDepth", "Tremolo depth"}, {"vibratoDepth", "Vibrato depth"},
                                {"morphDepth", "Morph LFO depth"}};
    return names[indexOf(envelope)];
}

Choice nameOf(LfoId lfo)
{
    constexpr Choice names[] = {{"tremolo", "Tremolo"}, {"vibrato", "Vibrato"}, {"morph", "Morph LFO"}};
    return names[indexOf(lfo)];
}

Choice nameOf(ItemKind kind)
{
    constexpr Choice names[] = {{"patches", "patch"},           {"waveSets", "WaveSet"},
                                {"bodyFilters", "body filter"}, {"performances", "performance"},
                                {"patchSets", "PatchSet"},      {"partialSets", "PartialSet"}};
    return names[indexOf(kind)];
}

std::span<const Choice> controllerChoices()
{
    static constexpr Choice choices[] = {{"none", "None"},
                                         {"pitchBend", "Pitch bend"},
                                         {"modWheel", "Mod wheel"},
                                         {"breath", "Breath"},
                                         {"expression", "Expression"},
                                         {"foot", "Foot"},
                                         {"sustain", "Sustain pedal"},
                                         {"velocity", "Velocity"}};
    return choices;
}

std::span<const Choice> modSourceChoices()
{
    static constexpr Choice choices[] = {{"none", "None"},
                                         {"amplitudeEnvelope", "Amplitude envelope"},
                                         {"noiseMixEnvelope", "Noise mix envelope"},
                                         {"noiseCutoffEnvelope", "Noise cutoff envelope"},
                                         {"morphEnvelope", "Morph envelope"},
                                         {"transientMixEnvelope", "Transient mix envelope"},
                                         {"pitchEnvelope", "Pitch envelope"},
                                         {"tremoloDepthEnvelope", "Tremolo depth envelope"},
                                         {"vibratoDepthEnvelope", "Vibrato depth envelope"},
                                         {"morphDepthEnvelope", "Morph depth envelope"},
                                         {"tremoloLfo", "Tremolo LFO"},
                                         {"vibratoLfo", "Vibrato LFO"},
                                         {"morphLfo", "Morph LFO"},
                                         {"velocity", "Velocity"},
                                         {"key", "Key"},
                                         {"pressure", "Pressure"},
                                         {"slide", "Slide (CC 74)"},
                                         {"pitchBend", "Pitch bend"},
                                         {"modWheel", "Mod wheel"},
                                         {"breath", "Breath"},
                                         {"foot", "Foot"},
                                         {"expression", "Expression"},
                                         {"sustain", "Sustain pedal"},
                                         {"controller", "Other controller"},
                                         {"leftStickX", "Left stick X"},
                                         {"leftStickY", "Left stick Y"},
                                         {"rightStickX", "Right stick X"},
                                         {"rightStickY", "Right stick Y"},
                                         {"leftTrigger", "Left trigger"},
                                         {"rightTrigger", "Right trigger"},
                                         {"filterEnvelope", "Filter envelope"},
                                         {"modEnvelope", "Mod envelope"},
                                         {"lfo1", "LFO 1"},
                                         {"lfo2", "LFO 2"},
                                         {"random", "Random"},
                                         {"macro1", "Macro 1"},
                                         {"macro2", "Macro 2"},
                                         {"macro3", "Macro 3"},
                                         {"macro4", "Macro 4"}};
    static_assert(std::size(choices) == kModSourceCount);
    return choices;
}

} // namespace timbrel
