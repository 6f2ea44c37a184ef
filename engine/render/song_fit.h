#pragma once

#include "engine/model/song.h"
#include "engine/model/sound.h"

namespace timbrel::render {

/// Readies a song for a single patch: program changes go, and so do the drums on channel 10, unless the song
/// is MPE and uses that channel for notes. Returns what the user should know about the result.
std::vector<std::string> fitToOnePatch(Song& song, EngineKind engine);

} // namespace timbrel::render
