// From the edited library to the file. The other direction is in own_sounds_news.cpp.

#include "engine/librarian/own_sounds.h"

#include "engine/librarian/materials.h"
#include "engine/model/library_edits.h"

#include <algorithm>
#include <span>

namespace timbrel::librarian {
namespace {

std::span<const Patch> ownPatchesOf(const Library& library, const Library& factory)
{
    return std::span(library.patches).subspan(factory.patches.size());
}

/// Patches share in the file what they share in the library. Their saved versions cannot tell, since each
/// has the names of its own time.
template <typename Item>
std::string storeMaterial(Library& content, const Library& library, const Patch& patch, Item item,
                          const Material<Item>& material, const Library& factory)
{
    if (holds(factory.*material.list, item))
        return item.name;
    std::vector<Item>& items = content.*material.list;
    if (const Item* now = material.of(library, patch);
        now && (now->name == item.name || isAlike(item, *now))) {
        item.name = now->name;
        return holds(items, item) ? now->name : addAs(items, std::move(item), now->name);
    }
    return addAs(items, std::move(item), patch.name);
}

} // namespace

template <typename Item>
std::vector<Item> OwnSounds::ownOf(const Shelf<Item>& shelf, const Library& library) const
{
    std::vector<Item> own;
    for (const Item& item : std::span(library.*shelf.list).subspan((factory_.*shelf.list).size()))
        if (!visitors.of(shelf.kind).contains(item.name))
            own.push_back(item);
    return own;
}

bool OwnSounds::differsFromFile(const Library& library) const
{
    std::ptrdiff_t storedCount = 0;
    for (const Patch& patch : ownPatchesOf(library, factory_)) {
        const SavedPatches::Entry* entry = saved_.find(patch.identity);
        if (!entry || !entry->saved)
            continue;
        if (entry->saved != entry->stored || entry->storedName != patch.name)
            return true;
        ++storedCount;
    }
    const auto isStored = [](const SavedPatches::Entry& entry) { return entry.stored != nullptr; };
    return storedCount != std::ranges::count_if(saved_.entries(), isStored) ||
           ownOf(performances_, library) != performances_.stored ||
           ownOf(patchSets_, library) != patchSets_.stored;
}

Library OwnSounds::fileContent(const Library& library) const
{
    Library content = factory_;
    Picks picks;
    for (const Patch& patch : ownPatchesOf(library, factory_)) {
        const Instrument* saved = saved_.savedVersionOf(patch);
        if (!saved)
            continue;
        Patch& stored = content.patches.emplace_back(saved->patch);
        stored.name = *picks.patches.insert(patch.name).first;
        forEachMaterial([&](const auto& material) {
            if (std::string& reference = stored.*material.reference; !reference.empty())
                reference = storeMaterial(content, library, patch, saved->*material.copy, material, factory_);
        });
    }
    const auto addOwn = [&](const auto& shelf) {
        for (const auto& item : ownOf(shelf, library)) {
            picks.of(shelf.kind).insert(item.name);
            (content.*shelf.list).push_back(item);
        }
    };
    addOwn(performances_);
    addOwn(patchSets_);
    dropBrokenReferences(content);
    return excerptOf(content, std::move(picks));
}

void OwnSounds::markWritten(const Library& library)
{
    for (SavedPatches::Entry& entry : saved_.entries())
        entry.stored = nullptr;
    for (const Patch& patch : ownPatchesOf(library, factory_)) {
        SavedPatches::Entry& entry = saved_.entryOf(patch.identity);
        entry.stored = entry.saved;
        entry.storedName = patch.name;
    }
    performances_.stored = ownOf(performances_, library);
    patchSets_.stored = ownOf(patchSets_, library);
}

} // namespace timbrel::librarian
