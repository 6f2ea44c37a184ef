#include "engine/model/library_edits.h"

#include "engine/model/error.h"
#include "engine/model/parameters.h"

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
    if (kind == ItemKind::PartialSet)
        for (auto& patch : library.patches) {
            visit(patch.name, patch.partialSet);
            visit(patch.name, patch.morphPartialSet);
        }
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

/// "Flute" for "Flute 2".
std::string_view withoutNumber(std::string_view name)
{
    const std::size_t last = name.find_last_not_of("0123456789");
    return last != std::string_view::npos && name[last] == ' ' ? name.substr(0, last) : name;
}

/// An item that was named after its patch, or not at all, takes the name that the patch has got.
template <typename Item>
std::string addFor(std::vector<Item>& items, Item item, const std::string& oldName,
                   const std::string& newName)
{
    item.name = uniqueName(items, item.name.empty() || item.name == oldName ? newName : item.name);
    return items.emplace_back(std::move(item)).name;
}

std::string addOrShare(std::vector<PartialSet>& sets, PartialSet set, const std::string& patchName)
{
    const PartialSet* same = findNamed(sets, set.name);
    return same && *same == set ? set.name : addFor(sets, std::move(set), {}, patchName);
}

template <typename Item>
void renameIfOwn(Library& library, ItemKind kind, std::vector<Item>& items, std::string& reference,
                 const std::string& oldName, const std::string& newName)
{
    Item* item = findNamed(items, reference);
    if (item && withoutNumber(reference) == withoutNumber(oldName) &&
        usersOf(library, kind, reference).size() == 1) {
        item->name.clear();
        reference = item->name = uniqueName(items, newName);
    }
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
            if (kind == ItemKind::Patch) {
                Patch& patch = library.patches[index];
                renameIfOwn(library, ItemKind::WaveSet, library.waveSets, patch.waveSet, old, name);
                renameIfOwn(library, ItemKind::BodyFilter, library.bodyFilters, patch.bodyFilter, old, name);
            }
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
    if (kind == ItemKind::WaveSet || kind == ItemKind::PartialSet)
        if (const auto users = usersOf(library, kind, name); !users.empty())
            throw Error(fmt::format("The {} \"{}\" is still used by \"{}\".", nameOf(kind).label, name,
                                    users.front()));
    const Patch patch = kind == ItemKind::Patch ? library.patches[index] : Patch{};
    withItems(library, kind, [&](auto& items) { items.erase(items.begin() + index); });
    redirect(library, kind, name, "");
    for (PatchSet& set : library.patchSets) {
        std::erase(set.patches, "");
        std::erase(set.performances, "");
    }
    removeIfUnused(library, ItemKind::WaveSet, patch.waveSet);
    removeIfUnused(library, ItemKind::BodyFilter, patch.bodyFilter);
    removeIfUnused(library, ItemKind::PartialSet, patch.partialSet);
    removeIfUnused(library, ItemKind::PartialSet, patch.morphPartialSet);
}

void dropBrokenReferences(Library& library)
{
    const auto lacksPatch = [&](const std::string& name) { return !findNamed(library.patches, name); };
    for (Performance& performance : library.performances)
        for (Part& part : performance.parts)
            if (lacksPatch(part.patch))
                part.patch.clear();
    for (PatchSet& set : library.patchSets) {
        std::erase_if(set.patches, lacksPatch);
        std::erase_if(set.performances,
                      [&](const std::string& name) { return !findNamed(library.performances, name); });
    }
}

int addInstrument(Library& library, Instrument instrument)
{
    Patch& patch = instrument.patch;
    const std::string wanted = patch.name;
    patch.name = uniqueName(library.patches, wanted);
    patch.identity = {};
    const bool hasWaveSet = patch.usesWaveSet() || !instrument.waveSet.name.empty();
    const bool hasFilter = instrument.bodyFilter != BodyFilter{};
    patch.waveSet =
        hasWaveSet ? addFor(library.waveSets, std::move(instrument.waveSet), wanted, patch.name) : "";
    patch.bodyFilter =
        hasFilter ? addFor(library.bodyFilters, std::move(instrument.bodyFilter), wanted, patch.name) : "";
    const auto addPartials = [&](const PartialSet& set) {
        return set.name.empty() && set.zones.empty() ? "" : addOrShare(library.partialSets, set, patch.name);
    };
    patch.partialSet = addPartials(instrument.partialSet);
    patch.morphPartialSet = addPartials(instrument.morphPartialSet);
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
