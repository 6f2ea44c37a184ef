#pragma once

#include "engine/analysis/checkpoint.h"
#include "engine/analysis/notes/note.h"
#include "engine/analysis/notes/splitter.h"
#include "engine/files/recording/recording.h"

namespace timbrel::analysis {

struct FoundNote {
    Stretch stretch;
    Note note;
};

/// Adds a warning for each loud sound that is no note. Throws Error if there is no note at all.
std::vector<FoundNote> findNotes(const files::Recording& recording, std::optional<int> key,
                                 std::vector<std::string>& warnings, const Checkpoint& checkpoint);

} // namespace timbrel::analysis
