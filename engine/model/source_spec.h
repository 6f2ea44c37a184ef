#pragma once

#include "engine/model/param_spec.h"
#include "engine/model/patch.h"

namespace timbrel {

inline constexpr std::size_t kMaxSourceParameters = 48;
/// A source's values, in the order of its SourceSpec.
using SourceParameters = std::array<float, kMaxSourceParameters>;

/// What files and the editor need to know about a source. Each source declares its own.
struct SourceSpec {
    std::string_view key;
    std::string_view label;
    std::span<const ParamSpec> parameters;
};

using SourceCatalog = std::span<const SourceSpec>;

const SourceSpec* findSource(SourceCatalog sources, std::string_view key);

/// The patch's setting for one of its source's parameters.
double sourceValue(const Patch& patch, const ParamSpec& spec);

/// A default is not stored, so patches that sound the same compare equal.
void setSourceValue(Patch& patch, const ParamSpec& spec, double value);

} // namespace timbrel
