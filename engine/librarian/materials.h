#pragma once

#include "engine/model/sound.h"

namespace timbrel::librarian {

/// One of a patch's references to a WaveSet, body filter or PartialSet.
template <typename Item>
struct Material {
    ItemKind kind;
    std::vector<Item> Library::*list;
    std::string Patch::*reference;
    Item Instrument::*copy;

    const Item* of(const Library& library, const Patch& patch) const
    {
        return (patch.*reference).empty() ? nullptr : findNamed(library.*list, patch.*reference);
    }
};

template <typename Visit>
void forEachMaterial(const Visit& visit)
{
    visit(Material<WaveSet>{ItemKind::WaveSet, &Library::waveSets, &Patch::waveSet, &Instrument::waveSet});
    visit(Material<BodyFilter>{ItemKind::BodyFilter, &Library::bodyFilters, &Patch::bodyFilter,
                               &Instrument::bodyFilter});
    visit(Material<PartialSet>{ItemKind::PartialSet, &Library::partialSets, &Patch::partialSet,
                               &Instrument::partialSet});
    visit(Material<PartialSet>{ItemKind::PartialSet, &Library::partialSets, &Patch::morphPartialSet,
                               &Instrument::morphPartialSet});
}

/// A PartialSet is too large to copy with each patch. Patches share it until one of them changes it.
constexpr bool isCopiedOnEdit(ItemKind kind)
{
    return kind == ItemKind::PartialSet;
}

/// Whether they are equal but for their names.
template <typename Item>
bool isAlike(Item one, const Item& other)
{
    one.name = other.name;
    return one == other;
}

/// Whether the list has this very item, under the same name.
template <typename Item>
bool holds(const std::vector<Item>& items, const Item& item)
{
    const Item* namesake = findNamed(items, item.name);
    return namesake && *namesake == item;
}

/// Appends the item under `name`, with a number added if that is taken. Returns the name it got.
template <typename Item>
std::string addAs(std::vector<Item>& items, Item item, const std::string& name)
{
    item.name = uniqueName(items, name);
    return items.emplace_back(std::move(item)).name;
}

/// Calls `visit(kind, reference)` for each patch or performance that the item names.
template <typename Item, typename Visit>
void forEachMember(Item& item, const Visit& visit)
{
    if constexpr (requires { item.parts; }) {
        for (auto& part : item.parts)
            if (!part.patch.empty())
                visit(ItemKind::Patch, part.patch);
    } else {
        for (auto& patch : item.patches)
            visit(ItemKind::Patch, patch);
        for (auto& performance : item.performances)
            visit(ItemKind::Performance, performance);
    }
}

} // namespace timbrel::librarian
