#pragma once

#include "editor/document/library_change.h"
#include "editor/document/selection.h"
#include "engine/librarian/removals.h"

#include <QString>

#include <deque>

namespace timbrel::editor {

/// The steps that Undo and Redo retrace.
///
/// A library can also change outside any step, as when another program saves a patch. Such an aside is taken
/// off before each move through the steps, so that they always meet the library that they were made on.
class History {
public:
    struct Step {
        QString label;
        QString page; ///< The one that was open.
        LibraryChange change;
        Selection before;
        Selection after;
        librarian::Removals removals;
        std::vector<LibraryChange> asides{}; ///< Those that were in force when it was made.
    };

    void add(Step step);
    void addAside(LibraryChange change) { asides_.push_back(std::move(change)); }
    /// What was done stays done.
    void forget();

    /// Null if there is none.
    const Step* lastDone() const { return doneCount_ > 0 ? &steps_[doneCount_ - 1] : nullptr; }
    const Step* nextToRedo() const { return doneCount_ < std::ssize(steps_) ? &steps_[doneCount_] : nullptr; }
    /// There must be such a step.
    void undo(Library& library);
    void redo(Library& library);

    /// What all the steps that are done have removed.
    librarian::Removals removals() const;

    bool isAtSavedState() const { return savedCount_ == doneCount_; }
    void markSaved(bool isSaved) { savedCount_ = isSaved ? std::optional(doneCount_) : std::nullopt; }

private:
    void takeOffAsides(Library& library);

    std::deque<Step> steps_;
    std::ptrdiff_t doneCount_ = 0;
    std::optional<std::ptrdiff_t> savedCount_ = 0;
    std::vector<LibraryChange> asides_; ///< Since the last step that is done.
    librarian::Removals removedForGood_;
};

} // namespace timbrel::editor
