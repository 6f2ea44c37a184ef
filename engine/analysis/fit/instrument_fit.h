#pragma once

#include "engine/analysis/checkpoint.h"
#include "engine/analysis/fit/harmonic_note.h"
#include "engine/model/sound.h"

namespace timbrel::analysis {

struct FittedInstrument {
    Instrument instrument;       ///< It has no names yet.
    std::vector<int> velocities; ///< The one that plays each note's layer.
};

/// A note that has a velocity goes to the layer nearest to it. There may be fewer velocities than notes.
FittedInstrument fitInstrument(std::span<const HarmonicNote> notes,
                               std::span<const std::optional<int>> velocities, const Checkpoint& checkpoint);

} // namespace timbrel::analysis
