#pragma once

#include "engine/model/library.h"

namespace timbrel::editor {

/// The difference between two libraries. It holds only the items that differ.
class LibraryChange {
public:
    LibraryChange(const Library& before, const Library& after);

    std::size_t storedItemCount() const;
    void apply(Library& library) const;
    void revert(Library& library) const;

private:
    template <typename Item>
    struct Splice {
        std::ptrdiff_t at = 0;
        std::vector<Item> before;
        std::vector<Item> after;
    };
    template <typename Item>
    using Splices = std::vector<Splice<Item>>;

    template <typename Item>
    static Splices<Item> splicesBetween(const std::vector<Item>& before, const std::vector<Item>& after);
    void splice(Library& library, bool forwards) const;

    Splices<Patch> patches_;
    Splices<WaveSet> waveSets_;
    Splices<BodyFilter> bodyFilters_;
    Splices<Performance> performances_;
    Splices<PatchSet> patchSets_;
    Splices<PartialSet> partialSets_;
};

} // namespace timbrel::editor
