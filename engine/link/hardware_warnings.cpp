#include "engine/link/hardware_warnings.h"

#include "engine/link/warnings/checks.h"
#include "engine/link/words/patch_words.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace timbrel::link {
namespace {

void checkInstrument(const Instrument& instrument, const Warnings& warnings)
{
    const module::PatchWords words = wordsOf(instrument);
    checkLevels(instrument, words, warnings);
    checkEnvelopes(words, warnings);
    checkFeatures(words, warnings);
}

/// Finds names in constant time, which keeps the whole check linear.
template <typename Item>
auto finderFor(const std::vector<Item>& items)
{
    std::unordered_map<std::string_view, const Item*> byName;
    for (const Item& item : items)
        byName.emplace(item.name, &item);
    return [byName = std::move(byName)](const std::string& name) {
        const auto found = byName.find(name);
        return found == byName.end() ? nullptr : found->second;
    };
}

} // namespace

std::vector<Problem> hardwareWarnings(const Library& library)
{
    std::vector<Problem> problems;
    const auto findWaveSet = finderFor(library.waveSets);
    const auto findFilter = finderFor(library.bodyFilters);
    std::unordered_set<const BodyFilter*> heardFilters;
    for (int i = 0; i < std::ssize(library.patches); ++i) {
        const Patch& patch = library.patches[i];
        const WaveSet* waveSet = findWaveSet(patch.waveSet);
        const BodyFilter* filter = findFilter(patch.bodyFilter);
        if (patch.usesWaveSet() && waveSet) {
            checkInstrument({patch, *waveSet, filter ? *filter : BodyFilter{}},
                            {problems, ItemKind::Patch, i});
            heardFilters.insert(filter);
        }
    }
    for (int i = 0; i < std::ssize(library.bodyFilters); ++i)
        if (heardFilters.contains(&library.bodyFilters[i]))
            checkFilter(library.bodyFilters[i], {problems, ItemKind::BodyFilter, i});
    const PatchFinder findPatch = finderFor(library.patches);
    for (int i = 0; i < std::ssize(library.performances); ++i)
        checkPerformance(library.performances[i], findPatch, {problems, ItemKind::Performance, i});
    for (int i = 0; i < std::ssize(library.patchSets); ++i)
        checkPatchSet(library, library.patchSets[i], {problems, ItemKind::PatchSet, i});
    return problems;
}

std::vector<Problem> hardwareWarnings(const Library& library, ItemKind kind, int index)
{
    std::vector<Problem> problems;
    const Warnings warnings{problems, kind, index};
    if (kind == ItemKind::Patch && library.patches.at(index).usesWaveSet()) {
        const Patch& patch = library.patches[index];
        checkInstrument(instrumentOf(library, patch), warnings);
        if (const BodyFilter* filter = findNamed(library.bodyFilters, patch.bodyFilter))
            checkFilter(*filter, {problems, ItemKind::BodyFilter,
                                  static_cast<int>(filter - library.bodyFilters.data())});
    } else if (kind == ItemKind::BodyFilter) {
        checkFilter(library.bodyFilters.at(index), warnings);
    } else if (kind == ItemKind::Performance) {
        const auto findPatch = [&](const std::string& name) { return findNamed(library.patches, name); };
        checkPerformance(library.performances.at(index), findPatch, warnings);
    } else if (kind == ItemKind::PatchSet) {
        checkPatchSet(library, library.patchSets.at(index), warnings);
        const auto addMembers = [&](ItemKind memberKind, const auto& items,
                                    const std::vector<std::string>& names) {
            for (int i = 0; i < std::ssize(items); ++i)
                if (std::ranges::find(names, items[i].name) != names.end())
                    for (Problem& problem : hardwareWarnings(library, memberKind, i))
                        if (std::ranges::find(problems, problem) == problems.end()) // Filters are shared.
                            problems.push_back(std::move(problem));
        };
        addMembers(ItemKind::Patch, library.patches, library.patchSets[index].patches);
        addMembers(ItemKind::Performance, library.performances, library.patchSets[index].performances);
    }
    return problems;
}

} // namespace timbrel::link
