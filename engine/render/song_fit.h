#pragma once

#include "engine/model/song.h"
#include "engine/model/sound.h"

namespace timbrel::render {

/// Readies a song for a sound, and returns what the user should know about the result. For a single patch,
/// program changes go, and so do the drums on channel 10, unless the song is MPE and uses that channel for
/// notes.
std::vector<std::string> fitSong(Song& song, const Sound& sound, EngineKind engine);

} // namespace timbrel::render
