#pragma once

#include "engine/analysis/notes/ending.h"
#include "engine/analysis/notes/note_finder.h"
#include "engine/analysis/zone/zone_measure.h"

namespace timbrel::analysis {

/// Everything that is measured on one recorded sound.
struct Note {
    PartialZone zone;    ///< On its key, at its recorded level, and not yet rounded.
    double pitchHz = 0;  ///< What ratio 1 was in the recording.
    bool pitched = true; ///< Otherwise it is kept as it is: ratio 1 is its key's own pitch.
    bool rings = false;  ///< A bell, a bar or a drum, which has no damper.
    Ending ending;
};

/// Without a key, a pitched sound goes on the nearest and any other on C4.
Note measureNote(Audio recording, const FoundSound& sound, Stretch room, std::optional<int> key,
                 Detail detail, const Checkpoint& checkpoint);

} // namespace timbrel::analysis
