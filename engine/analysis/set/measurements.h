#pragma once

#include "engine/analysis/notes/note.h"
#include "engine/analysis/set/selection.h"

namespace timbrel::analysis {

struct MeasuredNote {
    ChosenSound chosen;
    std::shared_ptr<const Note> note;
};

/// All that an analysis has heard, kept so that a correction need not start again.
struct Measurements {
    std::shared_ptr<const std::vector<Take>> takes;
    std::string name; ///< Of the first file or folder.
    Detail detail{};
    std::vector<MeasuredNote> notes{};
};

/// Reads the files, and those in the folders, and finds their sounds. A fault stays with its take.
std::vector<Take> hearFiles(std::span<const std::filesystem::path> paths, const Options& options,
                            const Checkpoint& checkpoint);
std::vector<Take> hearRecordings(std::vector<files::Recording> recordings, const Options& options,
                                 const Checkpoint& checkpoint);

/// Measures the chosen sounds, but for those that `earlier` has measured in the same way.
Measurements measureSounds(const Measurements& earlier, std::span<const ChosenSound> sounds, Detail detail,
                           const Checkpoint& checkpoint);

} // namespace timbrel::analysis
