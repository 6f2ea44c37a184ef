#pragma once

// Nothing can be read back from the module, so a copy of what it was last sent is all there is to go by.

#include "engine/model/library.h"

#include <filesystem>
#include <optional>

namespace timbrel::app {

/// In the user's data folder.
std::filesystem::path lastSentPath();

/// The PatchSet with what it refers to, and nothing else.
Library libraryOf(const Library& library, const PatchSet& patchSet);

/// `sent` comes from libraryOf(). Returns a sentence that says where the copy is, or why there is none.
std::string keepLastSent(const Library& sent);

/// Nothing if there is no copy, or it cannot be read.
std::optional<Library> loadLastSent();

} // namespace timbrel::app
