#pragma once

#include "engine/analysis/signal/audio.h"

#include <optional>

namespace timbrel::analysis {

/// How a note ends.
struct Ending {
    bool held = false;                      ///< It keeps its level, like a bowed or blown note.
    double bodySeconds = 0;                 ///< Until it is released, cut off or has died.
    std::optional<double> releaseSeconds{}; ///< The time constant of the release, if one was recorded.
};

Ending findEnding(const Curve& levelDb);

/// The stricter test of being held, for a sound with no harmonic series. A click has no time to fall, and a
/// gong swells and then falls more slowly than some blown notes do.
bool keepsItsTreble(Audio audio, double bodySeconds);

/// The late part of a held note's body that is even enough to stay in.
Stretch steadyStretch(const Curve& levelDb, double bodySeconds);

} // namespace timbrel::analysis
