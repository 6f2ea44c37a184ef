#pragma once

#include "engine/module/words.h"

namespace timbrel::link {

/// How hard the worst of a fixed set of large, loud chords strike the Mixer's limiter, in the way that
/// makes it wrap (K19). It grows in proportion to the patch's level, and 1 is the limiter's ceiling.
double suddenPeakOfChords(const module::PatchWords& patch);

} // namespace timbrel::link
