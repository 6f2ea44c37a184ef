#include "editor/document/selection.h"

#include "engine/librarian/versions.h"
#include "engine/model/library_edits.h"

#include <algorithm>

namespace timbrel::editor {

int& Selection::indexIn(ItemKind kind)
{
    return kind == ItemKind::Performance ? performance : kind == ItemKind::PatchSet ? patchSet : patch;
}

int Selection::indexIn(ItemKind kind) const
{
    return Selection(*this).indexIn(kind);
}

Selection clamped(Selection selection, const Library& library)
{
    for (const ItemKind kind : {ItemKind::Patch, ItemKind::Performance, ItemKind::PatchSet}) {
        const auto count =
            static_cast<int>(withItems(library, kind, [](auto& items) { return items.size(); }));
        selection.indexIn(kind) = std::max(0, std::min(selection.indexIn(kind), count - 1));
        if (count == 0 && selection.playing == kind)
            selection.playing = ItemKind::Patch;
    }
    return selection;
}

Selection followed(Selection selection, const Library& before, const Library& after)
{
    const auto follow = [](int& index, const auto& oldItems, const auto& newItems) {
        if (const auto* old = elementAt(oldItems, index))
            if (const auto* same = findNamed(newItems, old->name))
                index = static_cast<int>(same - newItems.data());
    };
    if (const Patch* old = elementAt(before.patches, selection.patch))
        selection.patch = librarian::positionOf(after, old->identity).value_or(selection.patch);
    follow(selection.performance, before.performances, after.performances);
    follow(selection.patchSet, before.patchSets, after.patchSets);
    return clamped(selection, after);
}

Sound selectedSound(const Library& library, const Selection& selection)
{
    if (selection.playing == ItemKind::Performance)
        return soundOf(library, library.performances[selection.performance]);
    if (selection.playing == ItemKind::PatchSet)
        return soundOf(library, library.patchSets[selection.patchSet], selection.performanceInSet);
    return soundOf(library, library.patches[selection.patch]);
}

} // namespace timbrel::editor
