#include "engine/files/spectral/conversions.h"
#include "engine/files/spectral/import_state.h"
#include "engine/link/words/from_words.h"
#include "engine/link/words/patch_words.h"
#include "engine/model/units.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace timbrel::files::spectral {
namespace {

/// The value of a key column, if it is an index below `count`.
std::optional<int> indexIn(const Row& row, std::string_view column, int count)
{
    const int index = row.whole(column);
    return index >= 0 && index < count ? std::optional(index) : std::nullopt;
}

std::optional<int> waveformOf(const Row& row)
{
    const auto sector = indexIn(row, "note_sector_id", kSectorCount);
    const auto layer = indexIn(row, "intensity_layer_id", kLayerCount);
    const auto wave = indexIn(row, "waveform_id", kWaveCount);
    return sector && layer && wave ? std::optional(waveformIndex(*sector, *layer, *wave)) : std::nullopt;
}

/// The rows of a table, by the id of the item that each belongs to.
std::map<int, std::vector<Row>> childRows(DataSet& data, std::string_view table, std::string_view key)
{
    std::map<int, std::vector<Row>> children;
    for (const Row& row : data.rows(table))
        children[row.whole(key)].push_back(row);
    return children;
}

struct ImportedWaveSet {
    std::string name;
    module::WaveSetWords words{};
};

std::map<int, ImportedWaveSet> importWaveSets(ImportState& state, NameGiver& names)
{
    auto harmonics = childRows(state.data, "waveform_harmonic", "waveform_set_id");
    auto waveforms = childRows(state.data, "waveform", "waveform_set_id");
    std::map<int, ImportedWaveSet> imported;
    for (const auto& [id, row] : state.itemsOf("waveform_set", "waveform_set_id")) {
        StoredLevels levels{};
        for (const Row& harmonic : harmonics[id])
            if (const auto w = waveformOf(harmonic),
                h = indexIn(harmonic, "waveform_harmonic_id", kHarmonicCount);
                w && h)
                levels[*w][*h] = static_cast<module::Word>(std::clamp(harmonic.whole("level"), 0, 65535));
        imported[id] = {names.give(row.text("waveform_set_name"), "WaveSet"), waveSetWordsFrom(row, levels)};

        WaveSet& waveSet = state.library.waveSets.emplace_back(link::waveSetFromWords(imported[id].words));
        waveSet.name = imported[id].name;
        for (const Row& waveform : waveforms[id])
            if (std::string text = waveform.text("description");
                waveformOf(waveform) && !text.empty() && text != kNoText)
                waveSet.descriptions[*waveformOf(waveform)] = std::move(text);
    }
    return imported;
}

std::map<int, std::string> importFilters(ImportState& state)
{
    auto bands = childRows(state.data, "body_resonance_filter_band", "body_resonance_filter_id");
    NameGiver names;
    std::map<int, std::string> imported;
    for (const auto& [id, row] : state.itemsOf("body_resonance_filter", "body_resonance_filter_id")) {
        std::array<int, kBandCount> levels{};
        levels.fill(kUnityBandLevel);
        for (const Row& band : bands[id])
            if (const auto b = indexIn(band, "body_resonance_filter_band_id", kBandCount);
                b && band.cell("level"))
                levels[*b] = band.whole("level");
        // Only the differences between bands count, so the top may be rounded and kept in range.
        const double highestDb = gainToDb(std::ranges::max(levels) / double{kUnityBandLevel});
        BodyFilter filter = link::filterFromLevels(bandWordsFrom(levels),
                                                   std::clamp(std::round(100 * highestDb) / 100, 0.0, 48.0));
        imported[id] = filter.name = names.give(row.text("body_resonance_filter_name"), "Filter");
        state.library.bodyFilters.push_back(std::move(filter));
    }
    return imported;
}

struct PatchDraft {
    module::PatchWords words;
    int rowsRead = 0;
};
constexpr int kRowsPerPatch = 4 + 40 + 10 + 3; // Sections, segments, envelopes and LFOs.

void readPatchChildren(DataSet& data, std::map<int, PatchDraft>& drafts)
{
    const auto readEach = [&](std::string_view table, int count, const auto& read) {
        const std::string key = fmt::format("{}_id", table);
        for (const Row& row : data.rows(table))
            if (const auto draft = drafts.find(row.whole("patch_id"));
                draft != drafts.end() && indexIn(row, key, count)) {
                read(row, row.whole(key), draft->second.words);
                ++draft->second.rowsRead;
            }
    };
    readEach("adsr_section", module::kSections, [](const Row& row, int s, module::PatchWords& words) {
        readSectionRow(row, words.sections[s]);
    });
    readEach("adsr_section_envelope_config", module::kEnvelopes,
             [](const Row& row, int e, module::PatchWords& words) {
                 if (const auto s = indexIn(row, "adsr_section_id", module::kSections))
                     words.sections[*s].segments[e] = segmentWordsFrom(row, e);
             });
    readEach("envelope_control", module::kEnvelopes, [](const Row& row, int e, module::PatchWords& words) {
        words.envelopes[e] = envelopeWordsFrom(row, e);
    });
    readEach("lfo_envelope_config", module::kLfos,
             [](const Row& row, int l, module::PatchWords& words) { words.lfos[l] = lfoWordsFrom(row, l); });
}

bool givesWords(const Patch& patch, const module::PatchWords& words)
{
    const module::PatchWords given = link::wordsOf({patch});
    return given.header == words.header && given.sections == words.sections && given.lfos == words.lfos;
}

} // namespace

std::vector<std::string> importPatches(ImportState& state)
{
    NameGiver waveSetNames;
    std::map<int, ImportedWaveSet> waveSets = importWaveSets(state, waveSetNames);
    std::map<int, std::string> filters = importFilters(state);
    const std::map<int, Row> rows = state.itemsOf("patch", "patch_id");
    std::map<int, PatchDraft> drafts;
    for (const auto& [id, row] : rows)
        drafts[id].words.header = headerWordsFrom(row);
    readPatchChildren(state.data, drafts);

    NameGiver names;
    std::map<std::string_view, std::vector<std::string>> doubts;
    for (const auto& [id, row] : rows) {
        const std::string& name = state.patchNames[id] = names.give(row.text("patch_name"), "Patch");
        const auto warn = [&](std::string_view fault) {
            state.warnings.add(fmt::format("patch \"{}\" {}", name, fault));
        };
        const auto [waveSet, isMissing] = waveSets.try_emplace(row.whole("waveform_set_id"));
        if (isMissing) {
            warn("names a WaveSet that the file lacks, and gets a silent one");
            waveSet->second.name = waveSetNames.give("", "Missing WaveSet");
            state.library.waveSets.push_back({.name = waveSet->second.name});
        }
        module::PatchWords& words = drafts[id].words;
        words.waveSet = waveSet->second.words;
        link::replaceReservedWords(words);

        Patch& patch = state.library.patches.emplace_back(link::patchFromWords(words));
        patch.name = name;
        patch.waveSet = waveSet->second.name;
        patch.bodyFilter = filters[row.whole("body_resonance_filter_id")];
        if (patch.bodyFilter.empty())
            warn("names a body filter that the file lacks, and gets a flat one");
        if (drafts[id].rowsRead < kRowsPerPatch)
            warn("lacks some of its envelopes or LFOs, which are set to 0");
        if (!givesWords(patch, words))
            warn("has settings that the module does not define, which are replaced with the nearest that it "
                 "does");
        for (const std::string_view rule : doubtfulRulesOf(words))
            doubts[rule].push_back(fmt::format("\"{}\"", name));
    }

    std::vector<std::string> notes;
    notes.reserve(doubts.size());
    for (const auto& [rule, patches] : doubts)
        notes.push_back(
            fmt::format("how the original editor sends {} is inferred with low confidence, so these patches "
                        "may sound different from what it sends: {}",
                        rule, fmt::join(patches, ", ")));
    return notes;
}

} // namespace timbrel::files::spectral
