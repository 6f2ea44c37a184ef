#include "app/hardware/last_sent.h"

#include "engine/files/library_file.h"
#include "engine/model/error.h"

#include <QStandardPaths>
#include <fmt/format.h>

namespace timbrel::app {
namespace {

template <typename Item>
const Item* copyNamed(const std::vector<Item>& from, const std::string& name, std::vector<Item>& to)
{
    const Item* item = findNamed(from, name);
    if (item && !findNamed(to, name))
        to.push_back(*item);
    return item;
}

} // namespace

std::filesystem::path lastSentPath()
{
    const QString folder = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation);
    return std::filesystem::path(folder.toStdU16String()) / "timbrel" / "last-sent.json";
}

Library libraryOf(const Library& library, const PatchSet& patchSet)
{
    Library subset{.patchSets = {patchSet}};
    for (const std::string& name : patchSet.performances)
        copyNamed(library.performances, name, subset.performances);
    for (const std::string& name : patchSet.patches)
        if (const Patch* patch = copyNamed(library.patches, name, subset.patches)) {
            copyNamed(library.waveSets, patch->waveSet, subset.waveSets);
            copyNamed(library.bodyFilters, patch->bodyFilter, subset.bodyFilters);
        }
    return subset;
}

std::string keepLastSent(const Library& sent)
{
    const std::filesystem::path path = lastSentPath();
    try {
        std::error_code reportedBySaving;
        std::filesystem::create_directories(path.parent_path(), reportedBySaving);
        files::saveLibrary(path, sent);
        return fmt::format("A copy is kept in {}.", path.string());
    } catch (const Error& error) {
        return fmt::format("No copy could be kept: {}.", error.what());
    }
}

std::optional<Library> loadLastSent()
{
    try {
        Library library = files::loadLibrary(lastSentPath()).library;
        if (library.patchSets.size() == 1)
            return library;
        return std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace timbrel::app
