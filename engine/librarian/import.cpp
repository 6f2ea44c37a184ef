#include "engine/librarian/import.h"

#include "engine/librarian/first_release.h"
#include "engine/librarian/materials.h"
#include "engine/librarian/versions.h"
#include "engine/model/counted.h"
#include "engine/model/library_edits.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace timbrel::librarian {
namespace {

using Outcome = Imported::Outcome;

/// Whether `name` is `original`, or what an earlier import would have made of it.
bool isNamedAfter(std::string_view name, std::string_view original)
{
    if (!name.starts_with(original))
        return false;
    name.remove_prefix(original.size());
    return name.empty() || (name.size() > 1 && name[0] == ' ' &&
                            name.find_first_not_of("0123456789", 1) == std::string_view::npos);
}

class Importer {
public:
    Importer(Library& library, const Library& other, OldFactoryItems old)
        : library_(library), other_(other), skipsOld_(old == OldFactoryItems::Skip)
    {
    }

    void takePatch(const Patch& patch)
    {
        const Instrument version = instrumentOf(other_, patch);
        const Patch* same = twinOf(library_.patches, other_.patches, patch.name,
                                   [&](const Patch& ours) { return isAtVersion(library_, ours, version); });
        if (const Patch* namesake = findNamed(library_.patches, patch.name);
            !same && namesake && skipsOld_ && isOfFirstRelease(version))
            same = namesake;
        if (same)
            return note({ItemKind::Patch, patch.name, same->name, Outcome::Skipped});
        Patch copy = patch;
        copy.identity = {};
        copy.name = freeName(library_.patches, other_.patches, patch.name);
        forEachMaterial([&](const auto& material) {
            if (std::string& reference = copy.*material.reference; !reference.empty())
                reference = takeMaterial(material, version.*material.copy,
                                         reference == patch.name ? copy.name : reference);
        });
        noteAdded(ItemKind::Patch, patch.name, library_.patches.emplace_back(std::move(copy)).name);
    }

    template <typename Item>
    void takeAll(ItemKind kind, std::vector<Item> Library::*list)
    {
        std::vector<Item>& items = library_.*list;
        for (const Item& theirs : other_.*list) {
            const std::string& name = theirs.name;
            Item item = theirs;
            forEachMember(item, [this](ItemKind member, std::string& reference) {
                reference = namesHere_[{member, reference}];
            });
            const Item* same =
                twinOf(items, other_.*list, name, [&](const Item& ours) { return isAlike(item, ours); });
            if (!same && skipsOld_ && isOfFirstRelease(item))
                same = findNamed(items, name);
            if (same)
                note({kind, name, same->name, Outcome::Skipped});
            else
                noteAdded(kind, name, addAs(items, item, freeName(items, other_.*list, name)));
        }
    }

    std::vector<Imported> imported;

private:
    /// A numbered name that the other library has too stands for that item, not for this one.
    template <typename Item, typename IsSame>
    static const Item* twinOf(const std::vector<Item>& ours, const std::vector<Item>& theirs,
                              const std::string& name, const IsSame& isSame)
    {
        const auto found = std::ranges::find_if(ours, [&](const Item& item) {
            return isNamedAfter(item.name, name) && (item.name == name || !findNamed(theirs, item.name)) &&
                   isSame(item);
        });
        return found == ours.end() ? nullptr : &*found;
    }

    /// A namesake must not take the name of an item that is still to come.
    template <typename Item>
    static std::string freeName(const std::vector<Item>& ours, const std::vector<Item>& theirs,
                                const std::string& wanted)
    {
        std::string name = wanted;
        for (int number = 2; findNamed(ours, name) || (name != wanted && findNamed(theirs, name)); ++number)
            name = fmt::format("{} {}", wanted, number);
        return name;
    }

    /// Patches that shared an item in the other library share its copy.
    template <typename Item>
    std::string takeMaterial(const Material<Item>& material, const Item& item, const std::string& name)
    {
        std::vector<Item>& items = library_.*material.list;
        std::string& here = namesHere_[{material.kind, item.name}];
        if (here.empty())
            here = isCopiedOnEdit(material.kind) && holds(items, item) ? item.name : addAs(items, item, name);
        return here;
    }

    void noteAdded(ItemKind kind, const std::string& name, const std::string& nameHere)
    {
        note({kind, name, nameHere, name == nameHere ? Outcome::Added : Outcome::KeptApart});
    }

    void note(Imported item)
    {
        namesHere_[{item.kind, item.name}] = item.nameHere;
        imported.push_back(std::move(item));
    }

    Library& library_;
    const Library& other_;
    bool skipsOld_;
    std::map<std::pair<ItemKind, std::string>, std::string> namesHere_;
};

std::string inProse(const std::vector<std::string>& parts)
{
    if (parts.size() == 1)
        return parts.front();
    return fmt::format("{} and {}", fmt::join(parts.begin(), parts.end() - 1, ", "), parts.back());
}

} // namespace

std::vector<Imported> importInto(Library& library, const Library& other, OldFactoryItems old)
{
    Importer importer(library, other, old);
    for (const Patch& patch : other.patches)
        importer.takePatch(patch);
    importer.takeAll(ItemKind::Performance, &Library::performances);
    importer.takeAll(ItemKind::PatchSet, &Library::patchSets);
    return std::move(importer.imported);
}

void importSpareMaterials(Library& library, const Library& other)
{
    forEachMaterial([&](const auto& material) {
        auto& items = library.*material.list;
        for (const auto& item : other.*material.list) {
            const auto isTwin = [&](const auto& ours) {
                return isNamedAfter(ours.name, item.name) && isAlike(item, ours);
            };
            if (usersOf(other, material.kind, item.name).empty() && std::ranges::none_of(items, isTwin))
                addAs(items, item, item.name);
        }
    });
}

std::string summaryOf(const std::vector<Imported>& imported)
{
    std::vector<std::string> added;
    const auto count = [&](ItemKind kind, std::string_view one, std::string_view many) {
        const auto number = std::ranges::count_if(imported, [&](const Imported& item) {
            return item.kind == kind && item.outcome != Outcome::Skipped;
        });
        if (number > 0)
            added.push_back(counted(static_cast<std::size_t>(number), one, many));
    };
    count(ItemKind::Patch, "patch", "patches");
    count(ItemKind::Performance, "performance", "performances");
    count(ItemKind::PatchSet, "PatchSet", "PatchSets");
    std::string summary = added.empty() ? "Added nothing." : "Added " + inProse(added) + '.';
    if (const auto skipped = std::ranges::count(imported, Outcome::Skipped, &Imported::outcome); skipped > 0)
        summary += fmt::format(" Skipped {} already there.", skipped);

    constexpr std::size_t mostNamed = 3;
    std::vector<std::string> apart;
    for (const Imported& item : imported)
        if (item.outcome == Outcome::KeptApart)
            apart.push_back(fmt::format("\"{}\" as \"{}\"", item.name, item.nameHere));
    if (const std::size_t all = apart.size(); all > mostNamed + 1) {
        apart.resize(mostNamed);
        apart.push_back(fmt::format("{} more", all - mostNamed));
    }
    if (!apart.empty())
        summary += " Kept namesakes apart: " + inProse(apart) + '.';
    return summary;
}

} // namespace timbrel::librarian
