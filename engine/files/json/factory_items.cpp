#include "engine/files/json/factory_items.h"

#include "engine/files/json/json_text.h"
#include "engine/files/library_file.h"

#include <fmt/format.h>

namespace timbrel::files {
namespace {

constexpr std::string_view kFactoryItemsKey = "factoryItems";

template <typename Visit>
void forEachList(const Visit& visit)
{
    visit(ItemKind::Patch, &Library::patches);
    visit(ItemKind::WaveSet, &Library::waveSets);
    visit(ItemKind::BodyFilter, &Library::bodyFilters);
    visit(ItemKind::PartialSet, &Library::partialSets);
    visit(ItemKind::Performance, &Library::performances);
    visit(ItemKind::PatchSet, &Library::patchSets);
}

} // namespace

void readFactoryItems(ObjectReader& root, Library& library)
{
    root.object(kFactoryItemsKey, [&](ObjectReader& in) {
        forEachList([&](ItemKind kind, auto list) {
            for (const std::string& name : in.texts(nameOf(kind).key))
                if (const auto* item = findNamed(factoryLibrary().*list, name))
                    (library.*list).push_back(*item);
                else
                    in.fault(
                        fmt::format("the factory library has no {} called \"{}\"", nameOf(kind).label, name));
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
            if (isFactory)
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
