#pragma once

#include "engine/model/sound.h"

namespace timbrel::editor {

/// What the pages show, as indices into the library's lists, and which of the three plays. A patch can
/// thus be edited while a performance that holds it plays.
struct Selection {
    ItemKind playing = ItemKind::Patch; ///< Patch, Performance or PatchSet.
    int patch = 0;
    int performance = 0;
    int patchSet = 0;
    int performanceInSet = 0; ///< The one that a playing PatchSet starts with.

    int& indexIn(ItemKind kind);
    int indexIn(ItemKind kind) const;

    bool operator==(const Selection&) const = default;
};

/// A pointer to the element, or null if there is none.
template <typename Items>
auto elementAt(Items& items, int index) -> decltype(items.data())
{
    return index >= 0 && index < std::ssize(items) ? items.data() + index : nullptr;
}

/// The nearest selection that exists in a library with at least one patch.
Selection clamped(Selection selection, const Library& library);

/// Stays on the same items when an edit has moved them in their lists.
Selection followed(Selection selection, const Library& before, const Library& after);

Sound selectedSound(const Library& library, const Selection& selection);

} // namespace timbrel::editor
