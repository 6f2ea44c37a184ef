#pragma once

#include "engine/model/sound.h"

#include <cstdint>

namespace timbrel::librarian {

// Values at their default do not count in a digest, so a new parameter leaves it as it is.
std::uint32_t digestOf(const Instrument& instrument);
std::uint32_t digestOf(const Performance& performance);
std::uint32_t digestOf(const PatchSet& patchSet);

// Whether this is, unchanged, a factory item of the first release. That had no library of the user's own, so
// a file saved from it holds all of them, and many have been revoiced since.
bool isOfFirstRelease(const Instrument& instrument);
bool isOfFirstRelease(const Performance& performance);
bool isOfFirstRelease(const PatchSet& patchSet);

} // namespace timbrel::librarian
