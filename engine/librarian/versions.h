#pragma once

#include "engine/model/sound.h"

/// A version is a patch as it once was, with copies of what it referred to. In all of these, `factory` is
/// the part of the library that may not change, and is empty for a library file.
namespace timbrel::librarian {

/// The position of the patch with this identity.
std::optional<int> positionOf(const Library& library, const Identity& identity);

/// Whether they are equal but for the names of the patch and of what it refers to.
bool isSameVersion(const Instrument& one, const Instrument& other);
bool isAtVersion(const Library& library, const Patch& patch, const Instrument& version);

/// What becomes of a WaveSet or filter that other patches use too.
enum class Sharers : std::uint8_t { StayAsTheyAre, GoBackToo };

/// Puts a patch back to a version of itself. It keeps its name and identity.
void restoreVersion(Library& library, int index, const Instrument& version, Sharers sharers,
                    const Library& factory);

/// Appends a new patch that has its own WaveSet and filter, named after it. Returns its index.
int addIndependent(Library& library, Instrument version, const std::string& name);

} // namespace timbrel::librarian
