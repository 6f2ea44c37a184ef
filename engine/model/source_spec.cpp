#include "engine/model/source_spec.h"

#include <algorithm>

namespace timbrel {

const SourceSpec* findSource(SourceCatalog sources, std::string_view key)
{
    const auto found = std::ranges::find(sources, key, &SourceSpec::key);
    return found == sources.end() ? nullptr : &*found;
}

double sourceValue(const Patch& patch, const ParamSpec& spec)
{
    const auto found = patch.sourceValues.find(spec.key);
    return found == patch.sourceValues.end() ? spec.initial : found->second;
}

void setSourceValue(Patch& patch, const ParamSpec& spec, double value)
{
    if (value == spec.initial)
        patch.sourceValues.erase(std::string(spec.key));
    else
        patch.sourceValues[std::string(spec.key)] = value;
}

std::span<const ParamSpec> voiceTargets()
{
    static constexpr ParamSpec targets[] = {
        {.key = "voiceLevel",
         .label = "Voice level",
         .unit = Unit::Decibels,
         .range = {-24, 24},
         .engines = Engines::Studio,
         .modulatable = true,
         .help = "Full depth moves the note's level by 48 dB."},
        {.key = "voicePitch",
         .label = "Voice pitch",
         .unit = Unit::Semitones,
         .range = {-12, 12},
         .engines = Engines::Studio,
         .modulatable = true,
         .help = "Full depth moves the note's pitch by two octaves."},
        {.key = "voicePan",
         .label = "Voice pan",
         .unit = Unit::Level,
         .range = {-1, 1},
         .engines = Engines::Studio,
         .modulatable = true,
         .help = "Half depth moves the note from the centre to one side."},
    };
    return targets;
}

std::vector<const ParamSpec*> modTargetsOf(const SourceSpec& source)
{
    std::vector<const ParamSpec*> targets;
    for (const std::span<const ParamSpec> specs : {voiceTargets(), source.parameters})
        for (const ParamSpec& spec : specs)
            if (spec.modulatable)
                targets.push_back(&spec);
    return targets;
}

} // namespace timbrel
