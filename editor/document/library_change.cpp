#include "editor/document/library_change.h"

#include <algorithm>

namespace timbrel::editor {

template <typename Item>
LibraryChange::Splices<Item> LibraryChange::splicesBetween(const std::vector<Item>& before,
                                                           const std::vector<Item>& after)
{
    Splices<Item> splices;
    if (before.size() == after.size()) {
        for (std::ptrdiff_t i = 0; i < std::ssize(before); ++i)
            if (before[i] != after[i])
                splices.push_back({i, {before[i]}, {after[i]}});
        return splices;
    }
    const auto [oldFirst, newFirst] = std::ranges::mismatch(before, after);
    const auto [oldLast, newLast] = std::mismatch(before.rbegin(), std::make_reverse_iterator(oldFirst),
                                                  after.rbegin(), std::make_reverse_iterator(newFirst));
    splices.push_back({oldFirst - before.begin(), {oldFirst, oldLast.base()}, {newFirst, newLast.base()}});
    return splices;
}

LibraryChange::LibraryChange(const Library& before, const Library& after)
    : patches_(splicesBetween(before.patches, after.patches)),
      waveSets_(splicesBetween(before.waveSets, after.waveSets)),
      bodyFilters_(splicesBetween(before.bodyFilters, after.bodyFilters)),
      performances_(splicesBetween(before.performances, after.performances)),
      patchSets_(splicesBetween(before.patchSets, after.patchSets)),
      partialSets_(splicesBetween(before.partialSets, after.partialSets))
{
}

std::size_t LibraryChange::storedItemCount() const
{
    const auto count = [](const auto& splices) {
        std::size_t items = 0;
        for (const auto& splice : splices)
            items += splice.before.size() + splice.after.size();
        return items;
    };
    return count(patches_) + count(waveSets_) + count(bodyFilters_) + count(performances_) +
           count(patchSets_) + count(partialSets_);
}

void LibraryChange::apply(Library& library) const
{
    splice(library, true);
}

void LibraryChange::revert(Library& library) const
{
    splice(library, false);
}

void LibraryChange::splice(Library& library, bool forwards) const
{
    const auto run = [forwards](auto& items, const auto& splices) {
        for (const auto& [at, before, after] : splices) {
            const auto& going = forwards ? before : after;
            const auto& coming = forwards ? after : before;
            if (going.size() == coming.size()) {
                std::ranges::copy(coming, items.begin() + at);
            } else {
                items.erase(items.begin() + at, items.begin() + at + std::ssize(going));
                items.insert(items.begin() + at, coming.begin(), coming.end());
            }
        }
    };
    run(library.patches, patches_);
    run(library.waveSets, waveSets_);
    run(library.bodyFilters, bodyFilters_);
    run(library.performances, performances_);
    run(library.patchSets, patchSets_);
    run(library.partialSets, partialSets_);
}

} // namespace timbrel::editor
