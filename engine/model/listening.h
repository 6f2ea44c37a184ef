#pragma once

#include "engine/model/sound.h"
#include "engine/model/source_spec.h"

namespace timbrel {

/// Whether a control change moves one of the things that the module knows: an envelope, an LFO or the
/// WaveSet's intensity.
bool moduleListensTo(const Instrument& instrument, int controller);

/// Whether it does that, or feeds a route or a setting of the source.
bool studioListensTo(const Instrument& instrument, int controller, SourceCatalog sources);

/// Whether a route or a setting of the source takes this signal.
bool takesSignal(const Patch& patch, ModSource signal, SourceCatalog sources);

} // namespace timbrel
