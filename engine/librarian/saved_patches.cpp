#include "engine/librarian/saved_patches.h"

#include "engine/librarian/materials.h"
#include "engine/librarian/versions.h"

#include <utility>

namespace timbrel::librarian {

const SavedPatches::Entry* SavedPatches::find(const Identity& identity) const
{
    for (std::size_t step = 0; step < entries_.size(); ++step)
        if (const std::size_t at = (lastFound_ + step) % entries_.size();
            entries_[at].identity.isSameAs(identity)) {
            lastFound_ = at;
            return &entries_[at];
        }
    return nullptr;
}

SavedPatches::Entry& SavedPatches::entryOf(const Identity& identity)
{
    return find(identity) ? entries_[lastFound_] : entries_.emplace_back(Entry{identity});
}

const Instrument* SavedPatches::savedVersionOf(const Patch& patch) const
{
    const Entry* entry = find(patch.identity);
    return entry ? entry->saved.get() : nullptr;
}

bool SavedPatches::isEdited(const Library& library, const Patch& patch) const
{
    const Instrument* saved = savedVersionOf(patch);
    return !saved || !isAtVersion(library, patch, *saved);
}

void SavedPatches::noticeNew(const Library& library)
{
    for (const Patch& patch : library.patches)
        if (!find(patch.identity))
            entries_.push_back({patch.identity, std::make_shared<Instrument>(instrumentOf(library, patch))});
}

void SavedPatches::markSaved(const Library& library, const Patch& patch)
{
    Entry& entry = entryOf(patch.identity);
    const Version now = std::make_shared<Instrument>(instrumentOf(library, patch));
    const Version old = std::exchange(entry.saved, now);
    entry.outdated.clear();
    entry.outlastsUndo = true;
    entry.isContested = false;
    forEachMaterial([&](const auto& material) {
        const std::string& name = patch.*material.reference;
        const auto& item = (*now).*material.copy;
        for (const Patch& other : library.patches) {
            const Instrument* saved =
                !name.empty() && other.*material.reference == name ? savedVersionOf(other) : nullptr;
            if (!saved || isAlike(saved->*material.copy, item))
                continue;
            // Its choice of this item may itself be an unsaved edit. A name alone cannot tell, after a
            // rename.
            const std::string& savedName = saved->patch.*material.reference;
            if (savedName == name ||
                (savedName.starts_with(saved->patch.name) && name.starts_with(other.name)) ||
                (!savedName.empty() && old && old->patch.*material.reference == savedName)) {
                Instrument sharer = *saved;
                sharer.*material.copy = item;
                sharer.patch.*material.reference = name;
                entryOf(other.identity).saved = std::make_shared<Instrument>(std::move(sharer));
            }
        }
    });
}

} // namespace timbrel::librarian
