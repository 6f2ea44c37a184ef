#pragma once

#include "engine/model/body_filter.h"
#include "engine/model/partial_set.h"
#include "engine/model/patch.h"
#include "engine/model/performance.h"
#include "engine/model/wave_set.h"

namespace timbrel {

enum class ItemKind : std::uint8_t { Patch, WaveSet, BodyFilter, Performance, PatchSet, PartialSet };
inline constexpr std::size_t kItemKindCount = 6;

/// The content of one file. Items refer to each other by name, so names are unique within each list.
struct Library {
    std::vector<Patch> patches;
    std::vector<WaveSet> waveSets;
    std::vector<BodyFilter> bodyFilters;
    std::vector<Performance> performances;
    std::vector<PatchSet> patchSets;
    std::vector<PartialSet> partialSets{};

    bool operator==(const Library&) const = default;
};

/// The item with exactly this name, or null.
template <typename Items>
auto findNamed(Items& items, std::string_view name) -> decltype(items.data())
{
    for (auto& item : items)
        if (item.name == name)
            return &item;
    return nullptr;
}

/// `wanted` if no item has that name, else "wanted 2", "wanted 3" and so on.
template <typename Item>
std::string uniqueName(const std::vector<Item>& items, const std::string& wanted)
{
    std::string name = wanted;
    for (int number = 2; findNamed(items, name); ++number)
        name = wanted + ' ' + std::to_string(number);
    return name;
}

} // namespace timbrel
