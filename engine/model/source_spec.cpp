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

} // namespace timbrel
