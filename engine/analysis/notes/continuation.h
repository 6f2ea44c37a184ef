#pragma once

#include "engine/analysis/notes/splitter.h"

namespace timbrel::analysis {

/// Beating strings, a swelling section and the thump of a damper all look like attacks in the level alone.
/// This gives such stretches back to the sound that they belong to.
std::vector<Stretch> joinContinuations(Audio audio, std::span<const Stretch> sounds);

/// Whether a series that is heard at `afterSeconds` is new, or was ringing along at `beforeSeconds`.
bool seriesIsNew(Audio audio, double fundamentalHz, double beforeSeconds, double afterSeconds);

} // namespace timbrel::analysis
