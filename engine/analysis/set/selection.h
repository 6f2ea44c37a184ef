#pragma once

#include "engine/analysis/analyse.h"
#include "engine/analysis/notes/note_finder.h"

namespace timbrel::analysis {

/// One file, and what was heard in it.
struct Take {
    files::Recording recording;
    Findings findings{};
    std::string fault{}; ///< Why it cannot be used at all, with its name.

    Audio audio() const { return {recording.samples, recording.rateHz}; }
};

struct ChosenSound {
    std::size_t take = 0;
    std::size_t sound = 0;
    std::optional<int> key{};
    std::optional<int> velocity{};
};

struct Selection {
    std::vector<ChosenSound> sounds;
    ZoneLayout layout = ZoneLayout::Pitched;
    std::vector<std::string> warnings; ///< About what was left out. Each names its file.
    std::vector<KeylessSound> keyless;
};

/// The sounds that make up the instrument. Throws Error if there are none.
Selection selectSounds(std::span<const Take> takes, const Options& options);

} // namespace timbrel::analysis
