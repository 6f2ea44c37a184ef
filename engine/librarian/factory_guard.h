#pragma once

#include "engine/model/library.h"

#include <optional>

namespace timbrel::librarian {

/// An item of the user's own that an edit to the factory's has become.
struct Fork {
    ItemKind kind = ItemKind::Patch;
    int index = 0;
    std::string original;
};

/// To be called after each edit of a library whose lists begin with the factory's items. Those stay where
/// and as they are, except that a patch's settings may be edited: a renamed patch and an edited
/// performance or PatchSet become the user's own, and an edited WaveSet or filter a copy for the patch at
/// `edited`. So does a PartialSet that other patches use. Throws Error if a factory item was deleted.
std::optional<Fork> guardFactory(Library& library, const Library& before, const Library& factory, int edited);

} // namespace timbrel::librarian
