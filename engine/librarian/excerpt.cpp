#include "engine/librarian/excerpt.h"

#include "engine/librarian/materials.h"

#include <map>

namespace timbrel::librarian {
namespace {

template <typename Item>
std::vector<Item> itemsNamed(const std::vector<Item>& items, const std::set<std::string>& names)
{
    std::vector<Item> found;
    found.reserve(names.size());
    for (const Item& item : items)
        if (names.contains(item.name))
            found.push_back(item);
    return found;
}

} // namespace

Library excerptOf(const Library& library, Picks picks)
{
    const auto pick = [&picks](ItemKind kind, const std::string& name) { picks.of(kind).insert(name); };
    Library excerpt;
    excerpt.patchSets = itemsNamed(library.patchSets, picks.patchSets);
    for (const PatchSet& set : excerpt.patchSets)
        forEachMember(set, pick);
    excerpt.performances = itemsNamed(library.performances, picks.performances);
    for (const Performance& performance : excerpt.performances)
        forEachMember(performance, pick);
    excerpt.patches = itemsNamed(library.patches, picks.patches);
    std::map<ItemKind, std::set<std::string>> used;
    forEachMaterial([&](const auto& material) {
        for (const Patch& patch : excerpt.patches)
            used[material.kind].insert(patch.*material.reference);
        excerpt.*material.list = itemsNamed(library.*material.list, used[material.kind]);
    });
    return excerpt;
}

} // namespace timbrel::librarian
