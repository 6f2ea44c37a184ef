#include "engine/files/json/factory_items.h"

#include "engine/files/json/json_text.h"
#include "engine/files/library_file.h"
#include "engine/model/library_edits.h"

#include <fmt/format.h>

#include <algorithm>

namespace timbrel::files {
namespace {

constexpr std::string_view kFactoryItemsKey = "factoryItems";

/// Items that refer to others come before those.
template <typename Visit>
void forEachList(const Visit& visit)
{
    visit(ItemKind::PatchSet, &Library::patchSets);
    visit(ItemKind::Performance, &Library::performances);
    visit(ItemKind::Patch, &Library::patches);
    visit(ItemKind::WaveSet, &Library::waveSets);
    visit(ItemKind::BodyFilter, &Library::bodyFilters);
    visit(ItemKind::PartialSet, &Library::partialSets);
}

} // namespace

void readFactoryItems(ObjectReader& root, Library& library)
{
    root.object(kFactoryItemsKey, [&](ObjectReader& in) {
        // What a factory item needs is not named, since a later factory library may need something else.
        Library taken;
        forEachList([&](ItemKind kind, auto list) {
            const std::vector<std::string> names = in.texts(nameOf(kind).key);
            for (const std::string& name : names)
                if (!findNamed(factoryLibrary().*list, name))
                    in.fault(
                        fmt::format("the factory library has no {} called \"{}\"", nameOf(kind).label, name));
            for (const auto& item : factoryLibrary().*list)
                if ((std::ranges::count(names, item.name) > 0 || !usersOf(taken, kind, item.name).empty()) &&
                    !findNamed(library.*list, item.name)) {
                    (taken.*list).push_back(item);
                    (library.*list).push_back(item);
                }
        });
    });
}

std::string libraryToJson(Library library, FactoryItems /*factoryItems*/)
{
    json_text::Entries lists;
    forEachList([&](ItemKind kind, auto list) {
        json_text::Entries names;
        std::erase_if(library.*list, [&](const auto& item) {
            const auto* original = findNamed(factoryLibrary().*list, item.name);
            const bool isFactory = original && *original == item;
            if (isFactory && !usersOf(library, kind, item.name).empty())
                names.push_back(json_text::inQuotes(item.name));
            return isFactory;
        });
        if (!names.empty())
            lists.push_back(json_text::entry(nameOf(kind).key, json_text::listInLine(names)));
    });
    std::string text = libraryToJson(library);
    if (!lists.empty())
        text.insert(text.rfind("\n}"),
                    ",\n  " + json_text::entry(kFactoryItemsKey, json_text::objectInLine(lists)));
    return text;
}

} // namespace timbrel::files
