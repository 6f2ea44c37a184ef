#pragma once

#include "engine/model/sound.h"

// Single patches of factoryLibrary(), for those who need not read all of it. Any thread but the audio thread.

namespace timbrel::files {

/// In the library's order.
std::vector<std::string> factoryPatchNames();

/// The patch with exactly this name.
std::optional<Instrument> factoryInstrument(std::string_view name);

} // namespace timbrel::files
