#pragma once

#include "engine/studio/sources/source.h"

namespace timbrel::studio {

/// The module's own source: one or two oscillators of 32 harmonics, under the body filter.
SourceType waveSetSource();

} // namespace timbrel::studio
