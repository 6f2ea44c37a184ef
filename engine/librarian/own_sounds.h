#pragma once

#include "engine/files/library_file.h"
#include "engine/librarian/excerpt.h"
#include "engine/librarian/removals.h"
#include "engine/librarian/saved_patches.h"

namespace timbrel::librarian {

/// Keeps the user's file in step with a library that is being edited, and which begins with the factory's
/// items. The file holds each own patch at its saved version under its present name, and each own
/// performance and PatchSet as it is now.
class OwnSounds {
public:
    /// Both must outlive it.
    OwnSounds(SavedPatches& saved, const Library& factory) : saved_(saved), factory_(factory) {}

    /// The factory's items, then those of the file.
    Library open(const std::optional<files::LoadedLibrary>& file);

    /// Learns how the file differs from what it was. Where both sides changed a sound, both versions are
    /// kept. The patches in `heard` are not changed under the player's hands: they show as edited instead.
    void takeNews(const files::LoadedLibrary& file, const Library& library, const Sound& heard,
                  const Removals& removals);

    /// Gives the library what the news has brought, and the saved patches that Undo has taken from it.
    void complete(Library& library, const Removals& removals) const;

    bool differsFromFile(const Library& library) const;
    /// With the factory items that it refers to.
    Library fileContent(const Library& library) const;
    void markWritten(const Library& library);

    /// Performances and PatchSets that are in the library but not to be saved.
    Picks visitors;

private:
    /// Another program's change to a performance or PatchSet.
    template <typename Item>
    struct Change {
        std::optional<Item> before;
        std::optional<Item> after;
        std::ptrdiff_t removalsThen = 0; ///< Any later removal of its name is the user deleting it.
    };

    template <typename Item>
    struct Shelf {
        ItemKind kind;
        std::vector<Item> Library::*list;
        std::vector<Item> stored{};
        std::vector<Change<Item>> changes{};
    };

    void completePatches(Library& library, const Removals& removals) const;
    void takePatches(const Library& file, bool isWhole, const Library& library, const Sound& heard);
    template <typename Item>
    void takeItems(Shelf<Item>& shelf, const Library& file, bool isWhole, const Library& library,
                   const Removals& removals);
    template <typename Item>
    std::vector<Item> ownOf(const Shelf<Item>& shelf, const Library& library) const;
    template <typename Item>
    static void replay(const Shelf<Item>& shelf, Library& library, const Removals& removals);

    SavedPatches& saved_;
    const Library& factory_;
    Shelf<Performance> performances_{ItemKind::Performance, &Library::performances};
    Shelf<PatchSet> patchSets_{ItemKind::PatchSet, &Library::patchSets};
};

} // namespace timbrel::librarian
