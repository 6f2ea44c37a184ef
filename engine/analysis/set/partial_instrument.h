#pragma once

#include "engine/analysis/notes/note.h"
#include "engine/model/sound.h"

namespace timbrel::analysis {

struct PlacedNote {
    const Note* note = nullptr;
    int key = 60;                  ///< The note's own, except in a kit.
    std::optional<int> velocity{}; ///< Where it should not be chosen.
};

/// A patch that plays the notes as they were recorded, with a zone for each, in their order. Notes on one
/// key become its velocity layers. It has no names yet.
Instrument partialInstrumentOf(std::span<const PlacedNote> notes, ZoneLayout layout);

} // namespace timbrel::analysis
