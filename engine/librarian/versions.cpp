#include "engine/librarian/versions.h"

#include "engine/librarian/materials.h"
#include "engine/model/library_edits.h"

#include <algorithm>
#include <utility>

namespace timbrel::librarian {
namespace {

bool hasSameSettings(Patch one, const Patch& other)
{
    bool refersAlike = true;
    forEachMaterial([&](const auto& material) {
        refersAlike = refersAlike && (one.*material.reference).empty() == (other.*material.reference).empty();
        one.*material.reference = other.*material.reference;
    });
    return refersAlike && isAlike(std::move(one), other);
}

/// Returns the name of an item with the version's content, which the patch is to refer to.
template <typename Item>
std::string restoreMaterial(Library& library, const Patch& patch, const Instrument& version,
                            const Material<Item>& material, Sharers sharers, const Library& factory)
{
    if ((version.patch.*material.reference).empty())
        return {};
    std::vector<Item>& items = library.*material.list;
    const Item& wanted = version.*material.copy;
    if (holds(factory.*material.list, wanted))
        return wanted.name;
    Item* current = findNamed(items, patch.*material.reference);
    if (current && isAlike(*current, wanted))
        return current->name;
    // One that was named after the patch was its own, and a namesake today is another patch's.
    if ((wanted.name != version.patch.name || isCopiedOnEdit(material.kind)) && holds(items, wanted))
        return wanted.name;
    if (current && !findNamed(factory.*material.list, current->name)) {
        const bool isSameItem = current->name == wanted.name;
        const bool mayChange =
            usersOf(library, material.kind, current->name).size() == 1
                ? isSameItem || current->name.starts_with(patch.name)
                : isSameItem && sharers == Sharers::GoBackToo && !isCopiedOnEdit(material.kind);
        if (mayChange) {
            Item restored = wanted;
            restored.name = current->name;
            return (*current = std::move(restored)).name;
        }
    }
    return addAs(items, wanted, patch.name);
}

} // namespace

std::optional<int> positionOf(const Library& library, const Identity& identity)
{
    for (int index = 0; index < std::ssize(library.patches); ++index)
        if (library.patches[index].identity.isSameAs(identity))
            return index;
    return std::nullopt;
}

bool isSameVersion(const Instrument& one, const Instrument& other)
{
    bool isSame = hasSameSettings(one.patch, other.patch);
    forEachMaterial(
        [&](const auto& material) { isSame = isSame && isAlike(one.*material.copy, other.*material.copy); });
    return isSame;
}

bool isAtVersion(const Library& library, const Patch& patch, const Instrument& version)
{
    bool isSame = hasSameSettings(patch, version.patch);
    forEachMaterial([&](const auto& material) {
        if (const auto* item = isSame ? material.of(library, patch) : nullptr)
            isSame = isAlike(*item, version.*material.copy);
    });
    return isSame;
}

void restoreVersion(Library& library, int index, const Instrument& version, Sharers sharers,
                    const Library& factory)
{
    Patch& patch = library.patches.at(index);
    Patch restored = version.patch;
    restored.name = patch.name;
    restored.identity = patch.identity;
    forEachMaterial([&](const auto& material) {
        restored.*material.reference = restoreMaterial(library, patch, version, material, sharers, factory);
    });
    const Patch replaced = std::exchange(patch, std::move(restored));
    // What an edit had made for this patch alone goes with the edit.
    forEachMaterial([&](const auto& material) {
        const std::string& name = replaced.*material.reference;
        if (name.starts_with(replaced.name) && !findNamed(factory.*material.list, name) &&
            usersOf(library, material.kind, name).empty())
            std::erase_if(library.*material.list, [&](const auto& item) { return item.name == name; });
    });
}

int addIndependent(Library& library, Instrument version, const std::string& name)
{
    Patch& patch = version.patch;
    patch.name = uniqueName(library.patches, name);
    patch.identity = {};
    forEachMaterial([&](const auto& material) {
        auto& items = library.*material.list;
        std::string& reference = patch.*material.reference;
        if (!reference.empty() && !(isCopiedOnEdit(material.kind) && holds(items, version.*material.copy)))
            reference = addAs(items, version.*material.copy, patch.name);
    });
    library.patches.push_back(std::move(patch));
    return static_cast<int>(library.patches.size()) - 1;
}

} // namespace timbrel::librarian
