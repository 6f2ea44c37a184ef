#pragma once

#include "engine/model/library.h"

#include <set>

namespace timbrel::librarian {

/// Some of a library's items, by name.
struct Picks {
    std::set<std::string> patches{};
    std::set<std::string> performances{};
    std::set<std::string> patchSets{};

    /// `kind` is Patch, Performance or PatchSet.
    std::set<std::string>& of(ItemKind kind)
    {
        return kind == ItemKind::Performance ? performances
               : kind == ItemKind::PatchSet  ? patchSets
                                             : patches;
    }
    const std::set<std::string>& of(ItemKind kind) const
    {
        return kind == ItemKind::Performance ? performances
               : kind == ItemKind::PatchSet  ? patchSets
                                             : patches;
    }
};

/// A library of the picked items and all that they refer to, in their old order.
Library excerptOf(const Library& library, Picks picks);

} // namespace timbrel::librarian
