#pragma once

#include "engine/studio/sources/source.h"

namespace timbrel::studio {

/// Three pulse channels and noise on a ZX Spectrum's one-bit speaker. After RKW-1 by Vulpus Labs.
SourceType beeperSource();

} // namespace timbrel::studio
