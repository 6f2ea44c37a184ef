#pragma once

#include "engine/model/tuning.h"

#include <filesystem>
#include <optional>

namespace timbrel::files {

/// Reads a Scala scale (.scl) and, if given, its keyboard map (.kbm). With no map, the scale starts on
/// key 60 at middle C and takes one key for each step. Throws Error, naming the file, line and fault.
Tuning loadTuning(const std::filesystem::path& scalePath,
                  const std::optional<std::filesystem::path>& keyboardMap = std::nullopt);

} // namespace timbrel::files
