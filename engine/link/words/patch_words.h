#pragma once

#include "engine/model/sound.h"
#include "engine/module/words.h"

namespace timbrel::link {

/// The one way from the model to the wire, so the Module engine plays what the hardware is sent. Not for
/// the audio thread.
module::PatchWords wordsOf(const Instrument& instrument);

/// F17: no patch may hold the words for Start and Stop.
void replaceReservedWords(module::PatchWords& patch);

} // namespace timbrel::link
