#include "engine/librarian/removals.h"

#include <algorithm>

namespace timbrel::librarian {

void Removals::add(const Removals& more)
{
    patches.insert(patches.end(), more.patches.begin(), more.patches.end());
    others.insert(others.end(), more.others.begin(), more.others.end());
}

bool Removals::has(const Identity& patch) const
{
    return std::ranges::any_of(patches, [&](const Identity& removed) { return removed.isSameAs(patch); });
}

std::ptrdiff_t Removals::countOf(ItemKind kind, const std::string& name) const
{
    return std::ranges::count(others, std::pair(kind, name));
}

Removals removalsBetween(const Library& before, const Library& after)
{
    Removals removals;
    auto next = after.patches.begin(); // Edits keep the order, so the search nearly always ends at once.
    for (const Patch& patch : before.patches) {
        const auto isIt = [&](const Patch& other) { return other.identity.isSameAs(patch.identity); };
        if (const auto found = std::find_if(next, after.patches.end(), isIt); found != after.patches.end())
            next = found;
        else if (std::none_of(after.patches.begin(), next, isIt))
            removals.patches.push_back(patch.identity);
    }
    const auto addMissing = [&](ItemKind kind, const auto& old, const auto& now) {
        for (const auto& item : old)
            if (!findNamed(now, item.name))
                removals.others.emplace_back(kind, item.name);
    };
    addMissing(ItemKind::Performance, before.performances, after.performances);
    addMissing(ItemKind::PatchSet, before.patchSets, after.patchSets);
    return removals;
}

} // namespace timbrel::librarian
