#include "engine/files/spectral/spectral_file.h"
#include "engine/link/module_image.h"
#include "engine/link/words/patch_words.h"
#include "tests/files/spectral/spectral_writer.h"
#include "tests/support/errors.h"

#include <gmock/gmock.h>

#include <random>

namespace timbrel::files {
namespace {

using test::Record;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using State = test::StoredRow::State;

Record withZeros(Record record, std::initializer_list<const char*> columns)
{
    for (const char* column : columns)
        record.try_emplace(column, 0);
    return record;
}

Record patchRecord(int id, const test::Cell& name)
{
    return withZeros({{"patch_id", id}, {"patch_name", name}, {"active_layers", 1}, {"waveform_set_id", 4}},
                     {"body_resonance_filter_id", "sustain_enabled", "pitch_bend_enabled",
                      "portamento_enabled", "portamento_rate", "degree_of_regular_detuning",
                      "degree_of_random_detuning", "degree_of_random_phase", "detuning_mode_id",
                      "layer0_st_inc_q11_5_detune", "layer1_st_inc_q11_5_detune",
                      "layer2_st_inc_q11_5_detune", "key_scale_split_note_id"});
}

class ConstructedSpectral : public testing::Test {
protected:
    LoadedLibrary load() const
    {
        LoadedLibrary loaded = importSpectral(test::writeSpectral(tables), "x.spectral");
        EXPECT_EQ(libraryFromJson(libraryToJson(loaded.library), "x.json").library, loaded.library);
        return loaded;
    }

    std::vector<std::string> patchNames() const
    {
        std::vector<std::string> names;
        for (const Patch& patch : load().library.patches)
            names.push_back(patch.name);
        return names;
    }

    module::PatchWords firstWords() const
    {
        const Library library = load().library;
        return link::wordsOf(instrumentOf(library, library.patches[0]));
    }

    test::StoredTables tables{
        {"patch", {{patchRecord(7, "Seven")}, {patchRecord(20, "Twenty")}}},
        {"waveform_set",
         {{withZeros(
             {{"waveform_set_id", 4}, {"waveform_set_name", "Waves"}, {"intensity_controller_source", 128}},
             {"timbre_mode", "waveform_controller_source"})}}},
        {"body_resonance_filter",
         {{{{"body_resonance_filter_id", 0}, {"body_resonance_filter_name", "--None--"}}}}},
        {"waveform_harmonic", {}}};
};

TEST_F(ConstructedSpectral, OnlyTheCurrentVersionOfEachLiveRowCounts)
{
    tables["patch"] = {{patchRecord(9, "Current"), State::Modified, patchRecord(9, "Original"),
                        patchRecord(9, "Unfinished")},
                       {patchRecord(2, "Deleted"), State::Deleted},
                       {patchRecord(2, "Added"), State::Added, {}, patchRecord(2, "Unfinished")},
                       {patchRecord(40, "Unchanged")}};
    EXPECT_THAT(patchNames(), ElementsAre("Added", "Current", "Unchanged"));
}

TEST_F(ConstructedSpectral, NamesInAnyScriptSurviveAndBecomeUnique)
{
    tables["patch"].clear();
    for (const test::Cell& name :
         std::vector<test::Cell>{"Flûte 笛 🎵", "A", "A 2", "A", {}, "<None>", "bad \xFF\xC3"})
        tables["patch"].push_back({patchRecord(static_cast<int>(tables["patch"].size()), name)});
    EXPECT_THAT(patchNames(),
                ElementsAre("Flûte 笛 🎵", "A", "A 2", "A 3", "Patch", "Patch 2", "bad \uFFFD\uFFFD"));
}

TEST_F(ConstructedSpectral, UnknownTablesAndColumnsAreIgnored)
{
    const Library plain = load().library;
    tables["analyser_sample"] = {{{{"path", "a.wav"}, {"gain", 0.5}}, State::Added}};
    tables["patch"][0].current["colour"] = "red";
    EXPECT_EQ(load().library, plain);
}

TEST_F(ConstructedSpectral, WithoutRowsAWaveSetIsSilentAndAFilterFlat)
{
    EXPECT_EQ(firstWords().waveSet, module::WaveSetWords{});
    EXPECT_THAT(firstWords().filter, testing::Each(module::BandWords{65535, 0}));
    tables["patch"][0].current["waveform_set_id"] = 99;
    EXPECT_THAT(load().warnings, Contains(HasSubstr("\"Seven\" names a WaveSet that the file lacks")));
}

TEST_F(ConstructedSpectral, RulesThatTheExampleDoesNotReachGiveTheirWords)
{
    tables["adsr_section_envelope_config"] = {
        {withZeros({{"patch_id", 7},
                    {"adsr_section_id", 1},
                    {"adsr_section_envelope_config_id", 8},
                    {"depth_env_type_id", 1},
                    {"depth_env_target", 250.0},
                    {"depth_env_lin_delta", 3},
                    {"depth_env_lin_delta_keyscale_upper", -50.0},
                    {"depth_env_exp_multiplier", 56.2447},
                    {"depth_env_exp_multiplier_keyscale_lower", 900.0}},
                   {"depth_env_target_keyscale_upper", "depth_env_target_keyscale_lower",
                    "depth_env_lin_delta_keyscale_lower", "depth_env_exp_multiplier_keyscale_upper"})}};
    tables["patch"][0].current["portamento_enabled"] = 1;
    EXPECT_EQ(firstWords().sections[1].segments[8],
              (module::SegmentWords{1, 9743, {}, 1, 36862, {-16, 0}, {0, 32767}}));
    EXPECT_THAT(load().warnings,
                Contains(testing::AllOf(HasSubstr("portamento rate"), testing::EndsWith(": \"Seven\""))));
}

TEST_F(ConstructedSpectral, AnyBandLevelsGiveTheirWords)
{
    std::mt19937 random(8);
    for (int round = 0; round < 40; ++round) {
        std::vector<int> levels;
        tables["body_resonance_filter_band"].clear();
        for (int band = 0; band < 32; ++band) {
            levels.push_back(static_cast<int>(band == 0 ? 2 + 26 * round : random() % (2 + 26 * round)));
            tables["body_resonance_filter_band"].push_back({{{"body_resonance_filter_id", 0},
                                                             {"body_resonance_filter_band_id", band},
                                                             {"level", levels.back()}}});
        }
        const module::FilterWords words = firstWords().filter;
        for (int band = 0; band < 32; ++band)
            ASSERT_EQ(words[band].level, std::lround(levels[band] * 65535.0 / levels[0])) << round;
    }
}

TEST_F(ConstructedSpectral, SeveralPatchSetsTakeTheirOrderFromRankAndNullsTheirDefaults)
{
    const auto slot = [](int set, int id, int patch) {
        return Record{{"patch_set_id", set}, {"patch_set_patches_id", id}, {"patch_id", patch}};
    };
    const auto channel = [](int number, const test::Cell& patch, const test::Cell& volume,
                            const test::Cell& low) {
        return Record{{"patch_set_id", 5},    {"performance_id", 12}, {"performance_channel_id", number},
                      {"patch_id", patch},    {"volume", volume},     {"note_range_low", low},
                      {"note_range_high", {}}};
    };
    tables["patch_set"] = {{{{"patch_set_id", 5}, {"patch_set_name", "Second"}}},
                           {{{"patch_set_id", 1}, {"patch_set_name", "First"}}}};
    tables["patch_set_patches"] = {{slot(5, 31, 7)}, {slot(1, 3, 7)}, {slot(5, 18, 20)}, {slot(5, 40, 7)}};
    tables["performance"] = {{{{"patch_set_id", 5},
                               {"performance_id", 30},
                               {"performance_name", "Late"},
                               {"haas_delay_ms", 90.0}}},
                             {{{"patch_set_id", 5}, {"performance_id", 12}}}};
    tables["performance_channel"] = {
        {channel(0, 7, 50.0, 40)}, {channel(1, {}, {}, {})}, {channel(2, 999, 0.0, 21)}};
    tables["performance_processor"] = {
        {{{"patch_set_id", 5}, {"performance_id", 12}, {"performance_processor_id", 4}, {"channel_id", 2}}},
        {{{"patch_set_id", 5}, {"performance_id", 12}, {"performance_processor_id", 5}}}};
    const auto [library, warnings, leftOut] = load();
    ASSERT_EQ(library.patchSets.size(), 2U);
    EXPECT_THAT(library.patchSets[0].patches, ElementsAre("Seven"));
    EXPECT_THAT(library.patchSets[1].patches, ElementsAre("Twenty", "Seven", "Seven"));
    EXPECT_THAT(library.patchSets[1].performances, ElementsAre("Second performance 1", "Late"));
    EXPECT_THAT(warnings, Contains(HasSubstr("outside its PatchSet on channel 3")));

    constexpr module::PartBytes kNulls{0, 255, 21, 108};
    const module::Storage storage = link::imageOf(soundOf(library, library.patchSets[1])).storage;
    EXPECT_EQ(
        storage.performances[0],
        (module::PerformanceBytes{
            {{{1, 128, 40, 108}, kNulls, {0, 0, 21, 108}, kNulls, kNulls, kNulls}}, 25, {0, 0, 0, 0, 2, 0}}));
    EXPECT_EQ(storage.performances[1].haas, 25);
}

std::string importErrorOf(const std::vector<std::uint8_t>& bytes)
{
    return test::errorOf([&] { importSpectral(bytes, "x.spectral"); });
}

TEST_F(ConstructedSpectral, ASmallFileThatClaimsHugeLengthsIsRefused)
{
    constexpr int kHuge = 0x7FFFFFFF;
    EXPECT_THAT(importErrorOf(test::NrbfWriter().record(15).int32(kHuge).byte(9).finish()),
                HasSubstr("more bytes"));
    EXPECT_THAT(importErrorOf(test::NrbfWriter().record(16).int32(kHuge).byte(14).int32(kHuge).finish()),
                HasSubstr("too many"));
    EXPECT_THAT(importErrorOf(test::NrbfWriter().record(4).text("C").int32(kHuge).finish()),
                HasSubstr("more bytes"));
    EXPECT_THAT(importErrorOf(test::NrbfWriter().record(6).int32(-1).byte(7).finish()),
                HasSubstr("more bytes"));
    EXPECT_THAT(importErrorOf(test::NrbfWriter().record(17).int32(-5).finish()), HasSubstr("a length is -5"));
    test::NrbfWriter nested;
    for (int depth = 0; depth < 65; ++depth)
        nested.record(16).int32(1);
    EXPECT_THAT(importErrorOf(nested.byte(10).finish()), HasSubstr("more than 64 deep"));
    EXPECT_THAT(importErrorOf(test::NrbfWriter().record(6).text("x").finish()),
                HasSubstr("not a library of the Spectral editor"));
    tables["patch"][0].current.erase("active_layers");
    tables["patch"][1].current.erase("active_layers");
    EXPECT_THAT(importErrorOf(test::writeSpectral(tables)),
                HasSubstr("table patch lacks the column active_layers"));
}

TEST_F(ConstructedSpectral, ADamagedFileIsRefusedByNameOrGivesAValidLibrary)
{
    const std::vector<std::uint8_t> whole = test::writeSpectral(tables);
    std::mt19937 random(9);
    for (int round = 0; round < 1000; ++round) {
        std::vector<std::uint8_t> bytes = whole;
        if (round % 4 == 0)
            bytes.resize(random() % bytes.size());
        else
            bytes[random() % bytes.size()] = static_cast<std::uint8_t>(random());
        const std::string error = test::errorOf(
            [&] { libraryFromJson(libraryToJson(importSpectral(bytes, "x.spectral").library), "x.json"); });
        ASSERT_TRUE(error.starts_with("x.spectral: ") || (error == "(no error)" && round % 4 != 0)) << error;
    }
}

} // namespace
} // namespace timbrel::files
