#include "engine/files/spectral/spectral_file.h"

#include "engine/files/spectral/import_state.h"
#include "engine/model/error.h"

#include <fmt/format.h>

#include <algorithm>

namespace timbrel::files {
namespace spectral {

std::string NameGiver::give(std::string stored, const std::string& fallback)
{
    if (stored == kNoText || stored.find_first_not_of(" \t") == std::string::npos)
        stored = fallback;
    std::string name = stored;
    while (!lastNumbers_.try_emplace(name, 1).second)
        name = fmt::format("{} {}", stored, ++lastNumbers_[stored]);
    return name;
}

std::map<int, Row> ImportState::itemsOf(std::string_view table, std::string_view key)
{
    // A row of a few bytes makes an item of some kilobytes.
    constexpr std::size_t kMostItems = 20000;
    const std::vector<Row> rows = data.rows(table);
    if (rows.size() > kMostItems)
        throw Error(fmt::format("table {} has {} rows, and the limit is {}", table, rows.size(), kMostItems));
    std::map<int, Row> items;
    for (const Row& row : rows)
        if (!items.emplace(row.whole(key), row).second)
            warnings.add(fmt::format("table {} has the id {} twice, and the second row is left out", table,
                                     row.whole(key)));
    return items;
}

} // namespace spectral

bool isSpectral(std::span<const std::uint8_t> bytes)
{
    constexpr std::array<std::uint8_t, 9> kStart{0, 1, 0, 0, 0, 0xFF, 0xFF, 0xFF, 0xFF};
    return bytes.size() >= kStart.size() && std::ranges::equal(bytes.first(kStart.size()), kStart);
}

LoadedLibrary importSpectral(std::span<const std::uint8_t> bytes, std::string_view name)
{
    if (!isSpectral(bytes))
        throw Error(fmt::format("{}: it is not a library of the Spectral editor", name));
    try {
        spectral::ImportState state{spectral::DataSet(bytes)};
        if (!state.data.has("patch"))
            throw Error("it has no table of patches");
        const std::vector<std::string> notes = importPatches(state);
        importPatchSets(state);
        LoadedLibrary loaded{std::move(state.library), state.warnings.lines(name)};
        for (const std::string& note : notes)
            loaded.warnings.push_back(fmt::format("{}: {}", name, note));
        return loaded;
    } catch (const Error& error) {
        throw Error(fmt::format("{}: it cannot be imported: {}", name, error.what()));
    }
}

} // namespace timbrel::files
