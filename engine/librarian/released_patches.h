#pragma once

#include "engine/model/sound.h"

#include <cstdint>

namespace timbrel::librarian {

/// Of a patch's name and sound. Values at their default do not count, so a new parameter leaves it as it is.
std::uint32_t digestOf(const Instrument& instrument);

/// Whether this is, unchanged, a factory patch of the first release. That had no library of the user's own,
/// so every file saved from it holds all of them.
bool isReleasedFactoryPatch(const Instrument& instrument);

} // namespace timbrel::librarian
