#include "engine/files/spectral/conversions.h"
#include "engine/files/spectral/import_state.h"
#include "engine/link/words/from_words.h"

#include <fmt/format.h>

#include <algorithm>

namespace timbrel::files::spectral {
namespace {

/// The rows of a table by a key of several columns, which puts them in rank order.
class KeyedRows {
public:
    using Key = std::array<int, 3>;

    KeyedRows(DataSet& data, std::string_view table, std::initializer_list<std::string_view> columns)
    {
        for (const Row& row : data.rows(table)) {
            Key key{};
            std::ranges::transform(columns, key.begin(),
                                   [&](std::string_view column) { return row.whole(column); });
            rows_.emplace(key, row);
        }
    }

    std::vector<Row> within(int patchSet) const
    {
        std::vector<Row> rows;
        for (auto row = rows_.lower_bound({patchSet, INT32_MIN, INT32_MIN});
             row != rows_.end() && row->first[0] == patchSet; ++row)
            rows.push_back(row->second);
        return rows;
    }

    /// A missing row counts as one of nulls.
    std::optional<double> cell(const Key& key, std::string_view column) const
    {
        const auto row = rows_.find(key);
        return row == rows_.end() ? std::nullopt : row->second.cell(column);
    }

private:
    std::map<Key, Row> rows_;
};

int wholeWithin(std::optional<double> value, int whenNull, int lowest, int highest)
{
    return static_cast<int>(std::clamp<double>(value.value_or(whenNull), lowest, highest));
}

class PatchSetImporter {
public:
    explicit PatchSetImporter(ImportState& state)
        : state_(state), slots_(state.data, "patch_set_patches", {"patch_set_id", "patch_set_patches_id"}),
          performances_(state.data, "performance", {"patch_set_id", "performance_id"}),
          channels_(state.data, "performance_channel",
                    {"patch_set_id", "performance_id", "performance_channel_id"}),
          processors_(state.data, "performance_processor",
                      {"patch_set_id", "performance_id", "performance_processor_id"}),
          settings_(state.data.rows("system_settings"))
    {
    }

    void add(int id, const Row& row)
    {
        PatchSet set{.name = setNames_.give(row.text("patch_set_name"), "PatchSet")};
        if (!settings_.empty()) {
            set.performanceBank =
                wholeWithin(settings_[0].cell("default_performance_bank"), set.performanceBank, 0, 16383);
            set.patchBank = wholeWithin(settings_[0].cell("default_patch_bank"), set.patchBank, 0, 16383);
        }
        members_.clear();
        for (const Row& slot : slots_.within(id)) {
            if (const auto patch = state_.patchNames.find(slot.whole("patch_id"));
                patch != state_.patchNames.end()) {
                set.patches.push_back(patch->second);
                members_.insert(*patch);
            } else {
                state_.warnings.add(fmt::format(
                    "PatchSet \"{}\" holds a patch that the file lacks, so its later slots move up",
                    set.name));
            }
        }
        for (const Row& performance : performances_.within(id)) {
            state_.library.performances.push_back(performanceFrom(performance, set));
            set.performances.push_back(state_.library.performances.back().name);
        }
        state_.library.patchSets.push_back(std::move(set));
    }

private:
    Performance performanceFrom(const Row& row, const PatchSet& set)
    {
        const auto keyOf = [&](int last) {
            return KeyedRows::Key{row.whole("patch_set_id"), row.whole("performance_id"), last};
        };
        const std::string unnamed = fmt::format("{} performance {}", set.name, set.performances.size() + 1);
        Performance performance{.name = performanceNames_.give(row.text("performance_name"), unnamed),
                                .haasMs = static_cast<double>(haasFrom(row.cell("haas_delay_ms")))};
        for (int p = 0; p < kProcessorCount; ++p)
            performance.processorChannels[p] =
                wholeWithin(processors_.cell(keyOf(p), "channel_id"), 0, 0, kMaxParts - 1);
        for (int channel = 0; channel < kModulePartCount; ++channel) {
            const auto cell = [&](std::string_view column) { return channels_.cell(keyOf(channel), column); };
            const auto member = cell("patch_id")
                                    ? members_.find(wholeWithin(cell("patch_id"), 0, INT32_MIN, INT32_MAX))
                                    : members_.end();
            const std::string firstSlot = set.patches.empty() ? "" : set.patches.front();
            if (cell("patch_id") && member == members_.end() &&
                std::ranges::count(performance.processorChannels, channel) > 0)
                state_.warnings.add(
                    fmt::format("performance \"{}\" has a patch from outside its PatchSet on channel {}, "
                                "and plays the first slot there",
                                performance.name, channel + 1));
            performance.parts.push_back(
                {.patch = member == members_.end() ? firstSlot : member->second,
                 .volume = link::levelFromByte(volumeByteFrom(cell("volume"))),
                 .lowKey = wholeWithin(cell("note_range_low"), kModuleLowestKey, 0, 127),
                 .highKey = wholeWithin(cell("note_range_high"), kModuleHighestKey, 0, 127)});
        }
        return performance;
    }

    ImportState& state_;
    KeyedRows slots_;
    KeyedRows performances_;
    KeyedRows channels_;
    KeyedRows processors_;
    std::vector<Row> settings_;
    NameGiver setNames_;
    NameGiver performanceNames_;
    std::map<int, std::string> members_; ///< The patches of the set being read, by id.
};

} // namespace

void importPatchSets(ImportState& state)
{
    PatchSetImporter importer(state);
    for (const auto& [id, row] : state.itemsOf("patch_set", "patch_set_id"))
        importer.add(id, row);
}

} // namespace timbrel::files::spectral
