#include "engine/librarian/factory_guard.h"

#include "engine/librarian/materials.h"
#include "engine/librarian/versions.h"
#include "engine/model/error.h"
#include "engine/model/library_edits.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

namespace timbrel::librarian {
namespace {

template <typename Item>
bool beginsWithNamesOf(const std::vector<Item>& items, const std::vector<Item>& fixed)
{
    return items.size() >= fixed.size() &&
           std::ranges::equal(std::span(items).first(fixed.size()), fixed, {}, &Item::name, &Item::name);
}

/// Moves what was inserted among the factory's items to the end, and puts back those that have gone.
template <typename Item>
void restoreOrder(std::vector<Item>& items, const std::vector<Item>& fixed)
{
    if (beginsWithNamesOf(items, fixed))
        return;
    std::vector<Item> ordered = fixed;
    for (Item& item : items)
        if (const Item* place = findNamed(fixed, item.name))
            ordered[place - fixed.data()] = std::move(item);
        else
            ordered.push_back(std::move(item));
    items = std::move(ordered);
}

template <typename Item>
void refuseDeletion(const std::vector<Item>& items, const std::vector<Item>& before,
                    const std::vector<Item>& fixed)
{
    if (items.size() < before.size())
        for (const Item& item : fixed)
            if (!findNamed(items, item.name))
                throw Error(fmt::format("\"{}\" belongs to the factory library, and stays.", item.name));
}

std::optional<Fork> forkRenamedPatch(Library& library, const Library& before, const Library& factory)
{
    if (library.patches.size() != before.patches.size())
        return std::nullopt;
    for (std::size_t i = 0; i < factory.patches.size(); ++i)
        if (Patch& patch = library.patches[i]; patch.name != factory.patches[i].name) {
            const Instrument version = instrumentOf(library, patch);
            const Patch renamed = std::exchange(patch, factory.patches[i]);
            forEachMaterial([&](const auto& material) {
                if (const std::string& name = renamed.*material.reference;
                    name.starts_with(renamed.name) && usersOf(library, material.kind, name).empty())
                    std::erase_if(library.*material.list,
                                  [&](const auto& item) { return item.name == name; });
                restoreOrder(library.*material.list, factory.*material.list);
            });
            return Fork{ItemKind::Patch, addIndependent(library, version, renamed.name),
                        factory.patches[i].name};
        }
    return std::nullopt;
}

template <typename Item>
void forkMaterial(Library& library, const Library& before, const Library& factory, Patch& patch,
                  const Material<Item>& material)
{
    std::string& reference = patch.*material.reference;
    const Item* original = material.of(factory, patch);
    if (!original && isCopiedOnEdit(material.kind) && material.of(before, patch) &&
        usersOf(library, material.kind, reference).size() > 1)
        original = material.of(before, patch);
    if (Item* item = original ? findNamed(library.*material.list, reference) : nullptr;
        item && *item != *original)
        reference = addAs(library.*material.list, std::exchange(*item, *original), patch.name);
}

/// After an earlier fork, what differs here is only a reference that followed a new name.
template <typename Item>
void forkEdited(std::vector<Item>& items, std::size_t countBefore, const std::vector<Item>& fixed,
                ItemKind kind, std::optional<Fork>& fork)
{
    const bool onlyRestore = fork.has_value();
    if (items.size() != countBefore)
        restoreOrder(items, fixed);
    for (std::size_t i = 0; i < fixed.size(); ++i) {
        if (items[i] == fixed[i])
            continue;
        const Item edited = std::exchange(items[i], fixed[i]);
        if (!onlyRestore) {
            addAs(items, edited, edited.name == fixed[i].name ? "My " + edited.name : edited.name);
            fork = Fork{kind, static_cast<int>(items.size()) - 1, fixed[i].name};
        }
    }
}

} // namespace

std::optional<Fork> guardFactory(Library& library, const Library& before, const Library& factory, int edited)
{
    refuseDeletion(library.patches, before.patches, factory.patches);
    refuseDeletion(library.performances, before.performances, factory.performances);
    refuseDeletion(library.patchSets, before.patchSets, factory.patchSets);
    std::optional<Fork> fork = forkRenamedPatch(library, before, factory);
    restoreOrder(library.patches, factory.patches);
    forEachMaterial([&](const auto& material) {
        restoreOrder(library.*material.list, factory.*material.list);
        if (edited < std::ssize(library.patches))
            forkMaterial(library, before, factory, library.patches[edited], material);
    });
    forkEdited(library.performances, before.performances.size(), factory.performances, ItemKind::Performance,
               fork);
    forkEdited(library.patchSets, before.patchSets.size(), factory.patchSets, ItemKind::PatchSet, fork);
    return fork;
}

} // namespace timbrel::librarian
