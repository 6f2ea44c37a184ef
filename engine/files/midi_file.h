#pragma once

#include "engine/model/song.h"

#include <filesystem>
#include <span>

namespace timbrel::files {

struct LoadedSong {
    Song song;
    std::vector<std::string> warnings; ///< Each names the file.
};

/// Reads a Standard MIDI File of any format, also as RMID or karaoke. What can be recovered from a damaged
/// file is, with a warning; otherwise this throws Error. Keys and pedals left down are released at the end.
LoadedSong loadSong(const std::filesystem::path& path);

/// `name` stands for the file in messages.
LoadedSong songFromBytes(std::span<const std::uint8_t> bytes, std::string_view name);

} // namespace timbrel::files
