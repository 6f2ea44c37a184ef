#pragma once

#include "engine/module/words.h"

namespace timbrel::module {

/// An LFO's signed output at this phase and depth. `drift` is the tone's random walk.
int lfoOutput(Word wave, int phase, int depth, int drift);

} // namespace timbrel::module
