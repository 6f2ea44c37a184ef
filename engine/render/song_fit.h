#pragma once

#include "engine/model/song.h"
#include "engine/render/ignored_midi.h"
#include "engine/render/render.h"

namespace timbrel::render {

/// Readies a song for what is to play it, and returns what the user should know about the result. For a
/// single patch, program changes go, and so do the drums, unless the song is MPE and uses their channel for
/// notes.
std::vector<std::string> fitSong(Song& song, const Setup& setup, Audience audience = {});

} // namespace timbrel::render
