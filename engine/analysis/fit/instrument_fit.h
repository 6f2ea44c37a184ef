#pragma once

#include "engine/analysis/checkpoint.h"
#include "engine/analysis/notes/note.h"
#include "engine/model/sound.h"

namespace timbrel::analysis {

struct FittedInstrument {
    Instrument instrument;       ///< It has no names yet.
    std::vector<int> velocities; ///< The one that plays each note's layer.
};

FittedInstrument fitInstrument(std::span<const Note> notes, const Checkpoint& checkpoint);

} // namespace timbrel::analysis
