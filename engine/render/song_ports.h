#pragma once

#include "engine/model/song.h"

namespace timbrel::render {

/// Brings a song that uses several MIDI ports onto one. With `mayMove`, a channel that an earlier port has
/// taken moves to a free one. Returns how many channels still have to share.
int mergePorts(Song& song, bool mayMove);

} // namespace timbrel::render
