#pragma once

#include "engine/model/sound.h"
#include "engine/render/general_midi_table.h"

namespace timbrel::render {

/// Gives a factory instrument the program's pitch, level and tone. Each drum of a kit also gets its own.
void applyVoicing(Instrument& instrument, const GeneralMidiVoicing& voicing);

} // namespace timbrel::render
