#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

namespace timbrel::files {

/// A recorder fills in a file's sizes when it stops. If it crashed, or wrote to a pipe, they are 0 or stale.
/// For such a WAV, RF64 or AIFF file, this gives its bytes with sizes that cover all of its audio.
std::optional<std::vector<std::uint8_t>> mendUnfinished(const std::filesystem::path& path);

} // namespace timbrel::files
