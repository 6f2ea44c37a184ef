#pragma once

#include "engine/model/problem.h"
#include "engine/model/source_spec.h"

namespace timbrel {

/// Everything that makes a library invalid: a value out of range, a missing or repeated name, a
/// reference to nothing. What is merely beyond the hardware is valid; engine/link reports that.
std::vector<Problem> validate(const Library& library, SourceCatalog sources);

/// A parameter as messages name it, such as "release time" or "amplitude decay target".
std::string parameterPhrase(const Place& place, const ParamSpec& spec);

} // namespace timbrel
