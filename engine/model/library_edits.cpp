#include "engine/model/library_edits.h"

#include "engine/model/error.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace timbrel {
namespace {

/// Calls `visit(user's name, reference)` for every reference to an item of this kind.
template <typename AnyLibrary, typename Visit>
void forEachReference(AnyLibrary& library, ItemKind kind, const Visit& visit)
{
    if (kind == ItemKind::WaveSet || kind == ItemKind::BodyFilter)
        for (auto& patch : library.patches)
            visit(patch.name, kind == ItemKind::WaveSet ? patch.waveSet : patch.bodyFilter);
    if (kind == ItemKind::Patch)
        for (auto& performance : library.performances)
            for (auto& part : performance.parts)
                visit(performance.name, part.patch);
    if (kind == ItemKind::Patch || kind == ItemKind::Performance)
        for (auto& set : library.patchSets)
            for (auto& reference : kind == ItemKind::Patch ? set.patches : set.performances)
                visit(set.name, reference);
}

void redirect(Library& library, ItemKind kind, const std::string& from, const std::string& to)
{
    forEachReference(library, kind, [&](const std::string&, std::string& reference) {
        if (reference == from)
            reference = to;
    });
}

void removeIfUnused(Library& library, ItemKind kind, const std::string& name)
{
    if (usersOf(library, kind, name).empty())
        withItems(library, kind, [&](auto& items) {
            std::erase_if(items, [&](const auto& item) { return item.name == name; });
        });
}

template <typename Item>
std::string addOrShare(std::vector<Item>& items, Item item, const std::string& fallbackName)
{
    if (const Item* same = findNamed(items, item.name); same && *same == item)
        return item.name;
    item.name = uniqueName(items, item.name.empty() ? fallbackName : item.name);
    return items.emplace_back(std::move(item)).name;
}

} // namespace

std::vector<std::string> usersOf(const Library& library, ItemKind kind, std::string_view name)
{
    std::vector<std::string> users;
    forEachReference(library, kind, [&](const std::string& user, const std::string& reference) {
        if (reference == name && (users.empty() || users.back() != user))
            users.push_back(user);
    });
    return users;
}

std::string renameItem(Library& library, ItemKind kind, int index, const std::string& wanted)
{
    return withItems(library, kind, [&](auto& items) {
        std::string& name = items.at(index).name;
        if (!wanted.empty() && wanted != name) {
            const std::string old = std::exchange(name, {});
            name = uniqueName(items, wanted);
            redirect(library, kind, old, name);
        }
        return name;
    });
}

int duplicateItem(Library& library, ItemKind kind, int index)
{
    withItems(library, kind, [&](auto& items) {
        auto copy = items.at(index);
        copy.name = uniqueName(items, copy.name);
        if constexpr (requires { copy.identity; })
            copy.identity = {};
        items.insert(items.begin() + index + 1, std::move(copy));
    });
    return index + 1;
}

void removeItem(Library& library, ItemKind kind, int index)
{
    const std::string name = withItems(library, kind, [&](auto& items) { return items.at(index).name; });
    if (kind == ItemKind::WaveSet)
        if (const auto users = usersOf(library, kind, name); !users.empty())
            throw Error(fmt::format("The WaveSet \"{}\" is still used by \"{}\".", name, users.front()));
    const Patch patch = kind == ItemKind::Patch ? library.patches[index] : Patch{};
    withItems(library, kind, [&](auto& items) { items.erase(items.begin() + index); });
    redirect(library, kind, name, "");
    for (PatchSet& set : library.patchSets) {
        std::erase(set.patches, "");
        std::erase(set.performances, "");
    }
    removeIfUnused(library, ItemKind::WaveSet, patch.waveSet);
    removeIfUnused(library, ItemKind::BodyFilter, patch.bodyFilter);
}

int addInstrument(Library& library, Instrument instrument)
{
    Patch& patch = instrument.patch;
    patch.name = uniqueName(library.patches, patch.name);
    patch.identity = {};
    const bool hasWaveSet = patch.usesWaveSet() || !instrument.waveSet.name.empty();
    const bool hasFilter = instrument.bodyFilter != BodyFilter{};
    patch.waveSet = hasWaveSet ? addOrShare(library.waveSets, std::move(instrument.waveSet), patch.name) : "";
    patch.bodyFilter =
        hasFilter ? addOrShare(library.bodyFilters, std::move(instrument.bodyFilter), patch.name) : "";
    library.patches.push_back(std::move(patch));
    return static_cast<int>(library.patches.size()) - 1;
}

Instrument newInstrument(const std::string& name)
{
    Spectrum saw{};
    for (std::size_t h = 0; h < saw.size(); ++h)
        saw[h] = 1.0F / static_cast<float>(h + 1);
    return {.patch = {.name = name, .gainDb = -14}, .waveSet = uniformWaveSet("", saw)};
}

} // namespace timbrel
