#include "editor/document/history.h"

#include <utility>

namespace timbrel::editor {
namespace {

constexpr std::ptrdiff_t kMaxUndoSteps = 1000;

} // namespace

void History::add(Step step)
{
    if (savedCount_ > doneCount_)
        savedCount_.reset();
    step.asides = std::exchange(asides_, {});
    steps_.erase(steps_.begin() + doneCount_, steps_.end());
    steps_.push_back(std::move(step));
    if (++doneCount_ > kMaxUndoSteps) {
        removedForGood_.add(steps_.front().removals);
        steps_.pop_front();
        --doneCount_;
        if (savedCount_)
            --*savedCount_;
    }
}

void History::forget()
{
    const bool wasSaved = isAtSavedState();
    removedForGood_ = removals();
    steps_.clear();
    asides_.clear();
    doneCount_ = 0;
    markSaved(wasSaved);
}

void History::takeOffAsides(Library& library)
{
    for (; !asides_.empty(); asides_.pop_back())
        asides_.back().revert(library);
}

void History::undo(Library& library)
{
    takeOffAsides(library);
    const Step& step = steps_[--doneCount_];
    step.change.revert(library);
    asides_ = step.asides;
}

void History::redo(Library& library)
{
    takeOffAsides(library);
    const Step& step = steps_[doneCount_++];
    for (const LibraryChange& aside : step.asides)
        aside.apply(library);
    step.change.apply(library);
}

librarian::Removals History::removals() const
{
    librarian::Removals all = removedForGood_;
    for (std::ptrdiff_t i = 0; i < doneCount_; ++i)
        all.add(steps_[i].removals);
    return all;
}

} // namespace timbrel::editor
