#include "tests/analysis/analysis_support.h"
#include "tests/support/paths.h"

#include <gmock/gmock.h>

namespace timbrel::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const analysis::Options kToPartials{.target = analysis::Target::Partials};

std::vector<std::pair<int, int>> placesIn(const analysis::Analysis& result)
{
    std::vector<std::pair<int, int>> places;
    for (std::size_t i = 0; i < result.notes.size(); ++i) {
        const PartialZone& zone = result.instrument.partialSet.zones[i];
        places.emplace_back(zone.key, zone.velocity);
        EXPECT_EQ(places.back(), std::pair(result.notes[i].key, result.notes[i].velocity));
    }
    return places;
}

files::Recording shortTake(std::string name, SyntheticNote note)
{
    note.seconds = 0.3;
    return {std::move(name), note.render(kTakeRateHz), kTakeRateHz};
}

TEST(AnalysedSet, NotesOnOneKeyAreLayeredByLevelOrElseByBrightness)
{
    const std::vector takes{shortTake("loud", {.key = 48}), shortTake("soft", {.key = 48, .gain = 0.05}),
                            shortTake("dull", {.key = 60, .harmonics = {1, 0.1}}),
                            shortTake("bright", {.key = 60, .harmonics = {0.4, 0.4, 0.4}}),
                            shortTake("alone", {.key = 72, .gain = 0.03})};
    const auto result = analysis::analyse(takes, kToPartials).value();
    EXPECT_THAT(placesIn(result), ElementsAre(std::pair(48, 100), std::pair(48, 40), std::pair(60, 40),
                                              std::pair(60, 100), std::pair(72, 100)));
    const PartialZones& zones = result.instrument.partialSet.zones;
    EXPECT_NEAR(zones[4].gainDb, zones[0].gainDb, 0.5);
}

TEST(AnalysedSet, ResonancesAreAnchoredOnlyIfTheyStayPutInTheRecordings)
{
    for (const bool stays : {true, false}) {
        std::vector<files::Recording> takes;
        for (const double key : {48, 55}) {
            std::vector<double> harmonics;
            for (int harmonic = 1; harmonic <= 20; ++harmonic) {
                const double octaves = std::log2(harmonic / 8.0) + (stays ? (key - 48) / 12 : 0);
                harmonics.push_back(0.03 + 0.3 * std::exp(-8 * octaves * octaves));
            }
            takes.push_back(shortTake("vowel", {.key = key, .harmonics = harmonics}));
        }
        const SourceValues values =
            analysis::analyse(takes, kToPartials).value().instrument.patch.sourceValues;
        EXPECT_EQ(values, stays ? (SourceValues{{"formantHold", 1}}) : SourceValues{});
    }
}

TEST(AnalysedSet, NotesWithHardlyAnOvertoneAreNotAnchored)
{
    std::vector<files::Recording> takes;
    for (const double key : {48, 55}) {
        std::vector<double> harmonics{1};
        for (int harmonic = 2; harmonic <= 20; ++harmonic)
            harmonics.push_back(
                0.003 + 0.02 * std::exp(-8 * std::pow(std::log2(harmonic / 8.0) + (key - 48) / 12, 2)));
        takes.push_back(shortTake("bar", {.key = key, .harmonics = harmonics}));
    }
    EXPECT_EQ(analysis::analyse(takes, kToPartials).value().instrument.patch.sourceValues, SourceValues{});
}

TEST(AnalysedSet, CorrectionsMoveOneNoteAndLeaveTheOthers)
{
    files::Recording scale = takeOf({{.key = 60, .seconds = 0.3}, {.key = 64, .seconds = 0.3}});
    scale.name = "session/scale.wav";
    const auto first =
        analysis::analyse(std::vector{scale, shortTake("low.wav", {.key = 48})}, kToPartials).value();
    analysis::Options options = kToPartials;
    options.corrections = {{.recording = "scale.wav", .atSeconds = 0.6, .key = 52},
                           {.recording = "low.wav", .velocity = 20}};
    const auto second = analysis::analyseAgain(first, options).value();
    EXPECT_THAT(placesIn(second), ElementsAre(std::pair(60, 100), std::pair(52, 100), std::pair(48, 20)));
    EXPECT_EQ(second.instrument.partialSet.zones[0], first.instrument.partialSet.zones[0]);

    options.corrections = {{.recording = "ale.wav", .key = 52}};
    EXPECT_THAT(refusalBy([&] { analysis::analyseAgain(first, options); }),
                HasSubstr("ale.wav: this is not one of"));
    options.corrections = {{.recording = "low.wav", .atSeconds = 3, .key = 52}};
    EXPECT_THAT(refusalBy([&] { analysis::analyseAgain(first, options); }),
                HasSubstr("no sound starts at 3.00 s"));
}

TEST(AnalysedSet, SoundsThatMostlyLackAPitchMakeAKit)
{
    analysis::Options options = kToPartials;
    options.corrections = {{.recording = "cowbell", .key = 61}};
    const auto result =
        analysis::analyse(std::vector{shortTake("cowbell", {}), hissingHit(), hissingHit()}, options).value();
    EXPECT_EQ(result.instrument.partialSet.layout, ZoneLayout::Kit);
    EXPECT_THAT(placesIn(result), ElementsAre(std::pair(61, 100), std::pair(62, 100), std::pair(63, 100)));
}

TEST(AnalysedSet, ABadFileInAFolderIsLeftOutWithAWarning)
{
    const ScratchFolder scratch;
    const std::array paths{scratch / "Reed organ"};
    std::filesystem::create_directory(paths[0]);
    scratch.write("Reed organ/a.wav", "This is a shopping list, and long enough for a header.");
    writeRecording(paths[0] / "c.wav", std::vector<float>(5000), kTakeRateHz);
    EXPECT_THAT(
        refusalBy([&] { analysis::analyse(paths, {}); }),
        testing::AllOf(HasSubstr("a.wav: this is not a WAV"), HasSubstr("c.wav: the recording is silent")));

    writeRecording(paths[0] / "b.flac", shortTake("", {}).samples, kTakeRateHz);
    writeRecording(paths[0] / "d.wav", hissingHit().samples, kTakeRateHz);
    for (const analysis::Options& options : {analysis::Options{}, kToPartials}) {
        const auto result = analysis::analyse(paths, options).value();
        EXPECT_EQ(result.instrument.patch.name, "Reed organ");
        EXPECT_EQ(result.notes.size(), 1U);
        EXPECT_THAT(result.warnings, ElementsAre(HasSubstr("a.wav"), HasSubstr("c.wav"), HasSubstr("d.wav")));
    }
}

} // namespace
} // namespace timbrel::test
