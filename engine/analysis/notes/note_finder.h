#pragma once

#include "engine/analysis/checkpoint.h"
#include "engine/analysis/notes/pitch.h"
#include "engine/analysis/notes/splitter.h"

namespace timbrel::analysis {

struct FoundSound {
    Stretch stretch;
    double ringsUntilSeconds = 0; ///< Its faint tail goes on past the stretch.
    double peak = 0;
    PitchReading pitch{};
};

struct Findings {
    std::vector<FoundSound> sounds;
    Stretch room; ///< Where nothing is played. It is empty if the recording starts with its first sound.
};

/// The sounds in a recording. With `slurs`, a change of pitch alone starts a new one.
Findings findSounds(Audio audio, bool slurs, const Checkpoint& checkpoint);

} // namespace timbrel::analysis
