#pragma once

#include "engine/studio/sources/reducer.h"
#include "engine/studio/sources/source.h"

namespace timbrel::conversion {

using studio::Losses;

/// The patch's source, which has a reducer. Throws Error for one that has none, as the WaveSet has not.
const studio::SourceType& convertibleSourceOf(const Patch& patch);

} // namespace timbrel::conversion
