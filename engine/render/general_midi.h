#pragma once

#include "engine/model/song.h"
#include "engine/model/sound.h"

namespace timbrel::render {

/// The factory's sounds as General MIDI's 128 programs and drum kit, for the Studio engine. It takes a
/// moment, since it reads most of the factory library.
Sound generalMidiSound();

/// Only what this song asks for is read. Any other program plays the first.
Sound generalMidiSound(const Song& song);

/// Whether a song seems to be written for General MIDI, and not for one sound.
bool looksLikeGeneralMidi(const Song& song);

} // namespace timbrel::render
