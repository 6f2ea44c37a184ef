#pragma once

#include "engine/files/findings.h"
#include "engine/files/spectral/data_set.h"
#include "engine/model/library.h"

#include <unordered_map>

namespace timbrel::files::spectral {

/// The original editor tells items apart by id, and Timbrel by name.
class NameGiver {
public:
    /// `stored` if no item has it yet, else with a number added. An unnamed item gets `fallback`.
    std::string give(std::string stored, const std::string& fallback);

private:
    std::unordered_map<std::string, int> lastNumbers_;
};

/// What the original editor stores where the user has typed nothing.
inline constexpr std::string_view kNoText = "<None>";

/// One import under way.
struct ImportState {
    /// The rows of a table of items, in the order of their key.
    std::map<int, Row> itemsOf(std::string_view table, std::string_view key);

    DataSet data;
    Library library{};
    Findings warnings{};
    std::map<int, std::string> patchNames{}; ///< By id.
};

/// With their WaveSets and filters. Returns a note for each doubtful rule that they rely on.
std::vector<std::string> importPatches(ImportState& state);

/// With their performances, after the patches.
void importPatchSets(ImportState& state);

} // namespace timbrel::files::spectral
