#pragma once

#include "engine/studio/sources/source.h"

namespace timbrel::studio {

/// Four waves blended by a stick and played like a theremin. After joysynth by Conrad Henry Appel IV.
SourceType morphSource();

} // namespace timbrel::studio
