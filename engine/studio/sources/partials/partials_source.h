#pragma once

#include "engine/studio/sources/source.h"

namespace timbrel::studio {

/// Plays a PartialSet: free partials and bands of noise, blended between zones.
SourceType partialsSource();

} // namespace timbrel::studio
