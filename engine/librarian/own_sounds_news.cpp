// From the file to the edited library.

#include "engine/librarian/materials.h"
#include "engine/librarian/own_sounds.h"
#include "engine/librarian/versions.h"
#include "engine/model/library_edits.h"

#include <algorithm>
#include <map>
#include <utility>

namespace timbrel::librarian {
namespace {

/// A later factory library may have taken a name that the user gave first.
Library apartFromFactory(Library file, const Library& factory)
{
    const auto moveAside = [&](ItemKind kind, auto list) {
        auto& items = file.*list;
        for (int index = 0; index < std::ssize(items); ++index)
            if (findNamed(factory.*list, items[index].name) && !holds(factory.*list, items[index]))
                renameItem(file, kind, index, items[index].name + " (mine)");
    };
    forEachMaterial([&](const auto& material) { moveAside(material.kind, material.list); });
    moveAside(ItemKind::Patch, &Library::patches);
    moveAside(ItemKind::Performance, &Library::performances);
    moveAside(ItemKind::PatchSet, &Library::patchSets);
    return file;
}

/// Appends a saved patch. It shares again what it shared, unless it meets a stranger of its own name.
void bringBack(Library& library, const Identity& identity, const Instrument& version)
{
    if (findNamed(library.patches, version.patch.name)) {
        const int index = addIndependent(library, version, version.patch.name);
        library.patches[index].identity = identity;
        return;
    }
    Patch& patch = library.patches.emplace_back(version.patch);
    patch.identity = identity;
    forEachMaterial([&](const auto& material) {
        std::string& reference = patch.*material.reference;
        if (!reference.empty() && !holds(library.*material.list, version.*material.copy))
            reference = addAs(library.*material.list, version.*material.copy, reference);
    });
}

bool isHeard(const Sound& sound, const Identity& identity)
{
    return std::ranges::any_of(sound.instruments, [&](const Instrument& instrument) {
        return instrument.patch.identity.isSameAs(identity);
    });
}

} // namespace

void OwnSounds::takePatches(const Library& file, bool isWhole, const Library& library, const Sound& heard)
{
    std::vector<SavedPatches::Entry>& entries = saved_.entries();
    std::map<std::string, std::size_t> known;
    for (std::size_t i = 0; i < entries.size(); ++i)
        if (entries[i].stored)
            known[entries[i].storedName] = i;

    // False if the patch has been saved or deleted here too, and the file does not know yet.
    const auto follow = [&](SavedPatches::Entry& entry, const SavedPatches::Version& theirs) {
        const std::optional<int> index = positionOf(library, entry.identity);
        const SavedPatches::Version old = std::exchange(entry.stored, nullptr);
        if (!index || entry.saved != old)
            return false;
        entry.isContested =
            isHeard(heard, entry.identity) || !isAtVersion(library, library.patches[*index], *old);
        if (!entry.isContested)
            entry.outdated.push_back(old);
        entry.saved = entry.stored = theirs;
        entry.outlastsUndo = true;
        return true;
    };
    for (const Patch& patch : file.patches) {
        if (findNamed(factory_.patches, patch.name))
            continue;
        const auto ours = known.extract(patch.name);
        if (ours && isAtVersion(file, patch, *entries[ours.mapped()].stored))
            continue;
        const SavedPatches::Version theirs = std::make_shared<Instrument>(instrumentOf(file, patch));
        if (!ours || !follow(entries[ours.mapped()], theirs))
            entries.push_back({.identity = {},
                               .saved = theirs,
                               .stored = theirs,
                               .storedName = patch.name,
                               .outlastsUndo = true});
    }
    // What a damaged file lacks was not deleted, and is written again.
    for (const auto& [name, index] : known)
        if (isWhole)
            follow(entries[index], nullptr);
        else
            entries[index].stored = nullptr;
}

template <typename Item>
void OwnSounds::takeItems(Shelf<Item>& shelf, const Library& file, bool isWhole, const Library& library,
                          const Removals& removals)
{
    const std::vector<Item>& ours = library.*shelf.list;
    std::vector<Item> stored;
    for (const Item& item : file.*shelf.list) {
        if (findNamed(factory_.*shelf.list, item.name))
            continue;
        stored.push_back(item);
        if (holds(shelf.stored, item) || holds(ours, item))
            continue;
        Item theirs = item;
        forEachMember(theirs, [&](ItemKind kind, std::string& reference) {
            for (const SavedPatches::Entry& entry : saved_.entries())
                if (kind == ItemKind::Patch && entry.stored && entry.storedName == reference)
                    if (const std::optional<int> index = positionOf(library, entry.identity)) {
                        reference = library.patches[*index].name;
                        return;
                    }
        });
        if (const Item* old = findNamed(shelf.stored, item.name); old && holds(ours, *old)) {
            shelf.changes.push_back({*old, theirs});
        } else {
            for (int number = 2; findNamed(ours, theirs.name) ||
                                 (theirs.name != item.name && findNamed(file.*shelf.list, theirs.name));
                 ++number)
                theirs.name = item.name + ' ' + std::to_string(number);
            shelf.changes.push_back({std::nullopt, theirs, removals.countOf(shelf.kind, theirs.name)});
        }
    }
    for (const Item& old : shelf.stored)
        if (isWhole && !findNamed(stored, old.name))
            shelf.changes.push_back({old, std::nullopt});
    shelf.stored = std::move(stored);
}

template <typename Item>
void OwnSounds::replay(const Shelf<Item>& shelf, Library& library, const Removals& removals)
{
    std::vector<Item>& items = library.*shelf.list;
    for (const auto& [before, after, removalsThen] : shelf.changes) {
        if (before && after)
            std::ranges::replace(items, *before, *after);
        else if (before)
            std::erase(items, *before);
        else if (after && !findNamed(items, after->name) &&
                 removals.countOf(shelf.kind, after->name) <= removalsThen)
            items.push_back(*after);
    }
}

void OwnSounds::takeNews(const files::LoadedLibrary& file, const Library& library, const Sound& heard,
                         const Removals& removals)
{
    const Library theirs = apartFromFactory(file.library, factory_);
    const bool isWhole = file.leftOut.empty();
    takePatches(theirs, isWhole, library, heard);
    // Performances are to name the new patches by the names that those will get here.
    Library expected = library;
    completePatches(expected, removals);
    takeItems(performances_, theirs, isWhole, expected, removals);
    takeItems(patchSets_, theirs, isWhole, expected, removals);
}

void OwnSounds::completePatches(Library& library, const Removals& removals) const
{
    for (const SavedPatches::Entry& entry : saved_.entries()) {
        if (!entry.outlastsUndo)
            continue;
        const std::optional<int> index = positionOf(library, entry.identity);
        const auto isAt = [&](const SavedPatches::Version& old) {
            return isAtVersion(library, library.patches[*index], *old);
        };
        if (!index) {
            if (entry.saved && !removals.has(entry.identity))
                bringBack(library, entry.identity, *entry.saved);
        } else if (std::ranges::any_of(entry.outdated, isAt)) {
            if (entry.saved)
                restoreVersion(library, *index, *entry.saved, Sharers::StayAsTheyAre, factory_);
            else
                removeItem(library, ItemKind::Patch, *index);
        }
    }
}

void OwnSounds::complete(Library& library, const Removals& removals) const
{
    // A change is known by what it replaces, so it is made before a deleted patch alters that.
    replay(performances_, library, removals);
    replay(patchSets_, library, removals);
    completePatches(library, removals);
    dropBrokenReferences(library);
}

Library OwnSounds::open(const std::optional<files::LoadedLibrary>& file)
{
    Library library = factory_;
    saved_.noticeNew(library);
    if (file) {
        takeNews(*file, library, {}, {});
        complete(library, {});
        // Opening is no reason to write, even where a name has had to change.
        markWritten(library);
        performances_.changes.clear();
        patchSets_.changes.clear();
    }
    return library;
}

} // namespace timbrel::librarian
