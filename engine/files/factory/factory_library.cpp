// Puts the factory library together from its files. They are read without the checks that a user's file
// gets, which the tests make instead: this runs at every start.

#include "engine/files/factory/factory_files.h"
#include "engine/files/json/library_reader.h"
#include "engine/files/library_file.h"
#include "engine/model/error.h"
#include "engine/studio/sources/registry.h"

#include <algorithm>
#include <iterator>

namespace timbrel::files {
namespace {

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

Library readFactoryLibrary()
{
    Library library = readFactoryFile(*std::ranges::find(factoryFiles(), "factory.json", &FactoryFile::path));
    for (const FactoryFile& file : factoryFiles()) {
        if (!file.path.starts_with("studio/"))
            continue;
        Library part = readFactoryFile(file);
        std::ranges::move(part.patches, std::back_inserter(library.patches));
        std::ranges::move(part.partialSets, std::back_inserter(library.partialSets));
    }
    for (PartialSet& set : library.partialSets)
        set.zones = PartialZones::onFirstUse([name = set.name] { return readFactoryZones(name); });
    return library;
}

} // namespace

const Library& factoryLibrary()
{
    static const Library library = readFactoryLibrary();
    return library;
}

} // namespace timbrel::files
