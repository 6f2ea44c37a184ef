#pragma once

#include "engine/model/sound.h"

#include <memory>

namespace timbrel::librarian {

/// The saved version of each patch that has been in a library that is being edited. Deleted patches are
/// remembered too, since Undo may bring them back.
class SavedPatches {
public:
    using Version = std::shared_ptr<const Instrument>;

    struct Entry {
        Identity identity;
        Version saved{};          ///< Null for a patch that is saved nowhere.
        Version stored{};         ///< What the user's file holds of it, as far as is known.
        std::string storedName{}; ///< Its name there.
        /// What another program has replaced or deleted since. A patch that is still so is brought up to
        /// date.
        std::vector<Version> outdated{};
        bool outlastsUndo = false; ///< Only Delete removes it, and not the undoing of the step that made it.
        bool isContested = false;  ///< Another program saved it while it was in use here.
    };

    /// Null for a patch that was never noticed.
    const Entry* find(const Identity& identity) const;
    Entry& entryOf(const Identity& identity);
    std::vector<Entry>& entries() { return entries_; }
    const std::vector<Entry>& entries() const { return entries_; }

    /// Null if it is saved nowhere.
    const Instrument* savedVersionOf(const Patch& patch) const;
    bool isEdited(const Library& library, const Patch& patch) const;

    /// Each patch that is not known yet counts as saved the way it is now.
    void noticeNew(const Library& library);
    /// Patches that share its WaveSet or filter are saved with that as it is now.
    void markSaved(const Library& library, const Patch& patch);

private:
    std::vector<Entry> entries_;
    mutable std::size_t lastFound_ = 0; ///< Patches are mostly asked for in order.
};

} // namespace timbrel::librarian
