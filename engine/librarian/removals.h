#pragma once

#include "engine/model/library.h"

namespace timbrel::librarian {

/// What edits have taken out of a library. A performance or PatchSet has no identity, so a renamed one
/// is here too, under its old name.
struct Removals {
    std::vector<Identity> patches{};
    std::vector<std::pair<ItemKind, std::string>> others{};

    void add(const Removals& more);
    bool has(const Identity& patch) const;
    std::ptrdiff_t countOf(ItemKind kind, const std::string& name) const;
};

Removals removalsBetween(const Library& before, const Library& after);

} // namespace timbrel::librarian
