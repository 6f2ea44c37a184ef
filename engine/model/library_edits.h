#pragma once

#include "engine/model/sound.h"

namespace timbrel {

/// Calls `action` with the library's list of that kind.
template <typename AnyLibrary, typename Action>
decltype(auto) withItems(AnyLibrary& library, ItemKind kind, Action&& action)
{
    switch (kind) {
    case ItemKind::WaveSet:
        return action(library.waveSets);
    case ItemKind::BodyFilter:
        return action(library.bodyFilters);
    case ItemKind::Performance:
        return action(library.performances);
    case ItemKind::PatchSet:
        return action(library.patchSets);
    case ItemKind::PartialSet:
        return action(library.partialSets);
    case ItemKind::Patch:
        break;
    }
    return action(library.patches);
}

/// The names of the items that refer to this one.
std::vector<std::string> usersOf(const Library& library, ItemKind kind, std::string_view name);

// These edits keep names unique and references whole.

/// Returns the name it got, which has a number added if `wanted` was taken. A WaveSet or filter that
/// is named after a patch, and used by no other, is renamed with it.
std::string renameItem(Library& library, ItemKind kind, int index, const std::string& wanted);

/// The copy follows the original, and shares whatever that refers to. Returns its index.
int duplicateItem(Library& library, ItemKind kind, int index);

/// Parts that played a removed patch fall silent, and its slots close up; a WaveSet, PartialSet or filter
/// that only it used goes with it. Throws Error for a WaveSet or PartialSet that a patch still needs.
void removeItem(Library& library, ItemKind kind, int index);

/// Silences the parts, and closes up the slots, that name something which the library lacks.
void dropBrokenReferences(Library& library);

/// Appends the patch with a WaveSet and filter of its own, so that editing it changes no other patch. A
/// PartialSet is shared if the library has the very same. Returns its index.
int addInstrument(Library& library, Instrument instrument);

/// A playable start for a new patch: a saw that is safe on the module.
Instrument newInstrument(const std::string& name);

} // namespace timbrel
