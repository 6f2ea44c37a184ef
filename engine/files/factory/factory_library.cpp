// Puts the factory library together from its files. They are read without the checks that a user's file
// gets, which the tests make instead: this runs at every start.

#include "engine/files/factory/factory_library.h"

#include "engine/files/factory/factory_files.h"
#include "engine/files/factory/item_texts.h"
#include "engine/files/json/library_reader.h"
#include "engine/files/library_file.h"
#include "engine/model/error.h"
#include "engine/model/parameters.h"
#include "engine/studio/sources/registry.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace timbrel::files {
namespace {

constexpr std::string_view kHardwarePath = "factory.json";
constexpr std::string_view kSetsPath = "studio/00-sets.json";

Library readFactoryFile(const FactoryFile& file)
{
    Findings faults;
    Library library = readLibrary(std::string(file.text), studio::sourceCatalog(), faults, faults);
    if (const std::vector<std::string> lines = faults.lines(file.path); !lines.empty())
        throw Error("factory library: " + lines.front());
    return library;
}

/// "Concert Grand" is in partials/concert-grand.json, or if it is large in concert-grand.1.json and so on.
PartialZones readFactoryZones(const std::string& name)
{
    std::string start = "partials/";
    for (const char letter : name)
        start += letter == ' ' ? '-' : static_cast<char>(letter | ('a' ^ 'A'));
    std::vector<PartialZone> zones;
    for (const FactoryFile& file : factoryFiles())
        if (file.path.starts_with(start + '.')) {
            const Library part = readFactoryFile(file);
            for (const PartialZones::Shared& zone : part.partialSets.front().zones.all())
                zones.push_back(*zone);
        }
    return PartialZones(std::move(zones));
}

const FactoryFile& factoryFile(std::string_view path)
{
    return *std::ranges::find(factoryFiles(), path, &FactoryFile::path);
}

bool holdsStudioPatches(const FactoryFile& file)
{
    return file.path.starts_with("studio/") && file.path != kSetsPath;
}

/// One list for all who ask, so that a set's zones are read once.
const std::vector<PartialSet>& factoryPartialSets()
{
    static const std::vector<PartialSet> sets = [] {
        std::vector<PartialSet> named = readFactoryFile(factoryFile(kSetsPath)).partialSets;
        for (PartialSet& set : named)
            set.zones = PartialZones::onFirstUse([name = set.name] { return readFactoryZones(name); });
        return named;
    }();
    return sets;
}

Library readFactoryLibrary()
{
    Library library = readFactoryFile(factoryFile(kHardwarePath));
    for (const FactoryFile& file : factoryFiles())
        if (holdsStudioPatches(file))
            std::ranges::move(readFactoryFile(file).patches, std::back_inserter(library.patches));
    library.partialSets = factoryPartialSets();
    return library;
}

const std::vector<ItemText>& factoryItemTexts()
{
    static const std::vector<ItemText> items = [] {
        std::vector<ItemText> all = itemTextsOf(factoryFile(kHardwarePath).text);
        for (const FactoryFile& file : factoryFiles())
            if (holdsStudioPatches(file))
                std::ranges::copy(itemTextsOf(file.text), std::back_inserter(all));
        return all;
    }();
    return items;
}

/// A library of that one item, or an empty one.
Library readFactoryItem(ItemKind kind, std::string_view name)
{
    for (const ItemText& item : factoryItemTexts())
        if (item.name == name && item.list == nameOf(kind).key)
            return readFactoryFile(
                {name, fmt::format(R"({{"format": "{}", "version": {}, "{}": [{}]}})", kLibraryFormat,
                                   kLibraryVersion, item.list, item.text)});
    return {};
}

} // namespace

std::vector<std::string> factoryPatchNames()
{
    std::vector<std::string> names;
    for (const ItemText& item : factoryItemTexts())
        if (item.list == nameOf(ItemKind::Patch).key)
            names.emplace_back(item.name);
    return names;
}

std::optional<Instrument> factoryInstrument(std::string_view name)
{
    Library library = readFactoryItem(ItemKind::Patch, name);
    if (library.patches.empty())
        return std::nullopt;
    const Patch& patch = library.patches.front();
    library.waveSets = readFactoryItem(ItemKind::WaveSet, patch.waveSet).waveSets;
    library.bodyFilters = readFactoryItem(ItemKind::BodyFilter, patch.bodyFilter).bodyFilters;
    library.partialSets = factoryPartialSets();
    return instrumentOf(library, patch);
}

const Library& factoryLibrary()
{
    static const Library library = readFactoryLibrary();
    return library;
}

} // namespace timbrel::files
