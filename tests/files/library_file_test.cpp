#include "engine/files/file_io.h"
#include "engine/files/library_file.h"
#include "engine/model/library_edits.h"
#include "engine/model/parameters.h"
#include "engine/studio/sources/registry.h"
#include "tests/support/errors.h"
#include "tests/support/paths.h"

#include <gmock/gmock.h>
#include <sys/stat.h>

#include <fstream>
#include <future>
#include <thread>

#include <random>

namespace timbrel::files {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string withPatch(const std::string& members)
{
    return R"({"format": "timbrel-library", "version": 1, "waveSets": [{"name": "W"}],
               "patches": [{"name": "Flûte 笛 🎵 // ,]", "waveSet": "W")" +
           members + "}]}";
}

std::string refusalOf(const std::string& text)
{
    return test::errorOf([&] { libraryFromJson(text, "a.json"); });
}

class RandomValues {
public:
    double of(const ParamSpec& spec)
    {
        return spec.constrain(std::uniform_real_distribution(spec.limits().low, spec.limits().high)(random_));
    }

    template <typename Owner>
    void fill(Owner& owner)
    {
        for (const Parameter<Owner>& parameter : parametersOf<Owner>())
            parameter.set(owner, of(parameter.spec));
    }

    template <typename Owners>
    void fillEach(Owners& owners)
    {
        for (auto& owner : owners)
            fill(owner);
    }

private:
    std::mt19937 random_{7};
};

Library randomLibrary()
{
    RandomValues random;
    Library library;
    for (const SourceSpec& source : studio::sourceCatalog()) {
        Instrument instrument = newInstrument("\"Ü\"\n\\" + std::string(source.key));
        Patch& patch = instrument.patch;
        patch.source = source.key;
        patch.category = "Pads";
        patch.author = "Zoë";
        patch.tags = {"warm", "\"slow\""};
        patch.inertWords["group"] = {0, 65535};
        patch.modulation.assign(2, {.target = "voicePan"});
        for (const ParamSpec& spec : source.parameters)
            setSourceValue(patch, spec, random.of(spec));
        random.fill(patch);
        random.fillEach(patch.sections);
        random.fillEach(patch.envelopes);
        random.fillEach(patch.lfos);
        random.fillEach(patch.modulation);
        for (Envelope& envelope : patch.envelopes)
            random.fillEach(envelope.segments);
        instrument.waveSet.at(4, 2, 4)[7] = static_cast<float>(random.of(kHarmonicLevelSpec));
        instrument.waveSet.descriptions[74] = "last";
        instrument.bodyFilter.gainsDb[31] = random.of(kBandGainSpec);
        patch.partialSet = patch.morphPartialSet = instrument.partialSet.name =
            instrument.morphPartialSet.name = "Empty";
        addInstrument(library, instrument);
    }
    library.partialSets = {{.name = "Empty", .credit = "Zoë", .layout = ZoneLayout::Kit}};
    library.performances = {{.name = "P",
                             .description = "d",
                             .parts = {{library.patches[0].name}, {}},
                             .processorChannels = {0, 1, 2, 3, 4, 15}}};
    library.patchSets = {{.name = "S", .patches = {library.patches[0].name}, .performances = {"P", "P"}}};
    random.fillEach(library.waveSets);
    random.fillEach(library.bodyFilters);
    random.fillEach(library.performances);
    random.fillEach(library.performances[0].parts);
    random.fillEach(library.patchSets);
    return library;
}

TEST(LibraryFile, EveryValueSurvivesASaveAndTheSecondSaveChangesNoByte)
{
    const Library library = randomLibrary();
    const std::string text = libraryToJson(library);
    const LoadedLibrary loaded = libraryFromJson(text, "a.json");
    EXPECT_TRUE(loaded.library == library);
    EXPECT_THAT(loaded.warnings, ElementsAre());
    EXPECT_EQ(libraryToJson(loaded.library), text);
}

TEST(LibraryFile, LoadsAsPeopleSaveIt)
{
    const std::string clean = withPatch(R"(, "gainDb": -1.5)");
    const std::u16string wide = uR"({"format": "timbrel-library", "version": 1, "waveSets": [{"name": "W"}],
        "patches": [{"name": "Flûte 笛 🎵 // ,]", "waveSet": "W", "gainDb": -1.5}]})";
    std::string littleEndian;
    std::string bigEndian;
    for (const char16_t unit : wide) {
        littleEndian += {static_cast<char>(unit), static_cast<char>(unit >> 8)};
        bigEndian += {static_cast<char>(unit >> 8), static_cast<char>(unit)};
    }
    const test::ScratchFolder folder;
    for (const std::string& variant :
         {"\xEF\xBB\xBF" + clean, "\xFF\xFE" + littleEndian, "\xFE\xFF" + bigEndian, littleEndian, bigEndian,
          withPatch(",\r\n\"gainDb\": -1.5\r\n"),
          withPatch(", // one\r\"gainDb\": /* \"two */ -15e-1, /**/ "),
          withPatch(R"(, "gainDb": -1.5, "modulation": [], "legato": null,)") + "// the end"}) {
        const LoadedLibrary loaded = loadLibrary(folder.write("mes sons é 音.json", variant));
        EXPECT_TRUE(loaded.library == libraryFromJson(clean, "").library) << variant;
        EXPECT_THAT(loaded.warnings, ElementsAre());
    }
}

TEST(LibraryFile, MissingKeysTakeTheirDefaultsAndStrangeOnesWarn)
{
    const LoadedLibrary loaded = libraryFromJson(
        withPatch(R"(, "legato": false, "legato": true, "lfos": {"vibrato": {"rate": 3}})"), "a.json");
    EXPECT_TRUE(loaded.library.patches[0] ==
                (Patch{.name = "Flûte 笛 🎵 // ,]", .waveSet = "W", .legato = true}));
    EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr(R"(a.json: line 2: "legato" is given twice)"),
                                             HasSubstr(R"(unknown key "lfos.vibrato.rate")")));
}

TEST(LibraryFile, AWrongValueIsReportedWithItsPlace)
{
    EXPECT_EQ(refusalOf(withPatch(R"(, "sections": {"release": {"lengthMs": -5}})")),
              R"(a.json: patches[0] "Flûte 笛 🎵 // ,]": release time -5 is below 0 ms)");
    EXPECT_THAT(refusalOf(withPatch(R"(, "gainDb": "loud", "oscillators": 1.5)")),
                testing::AllOf(HasSubstr(R"(gain must be a number, not "loud")"),
                               HasSubstr("1.5 is not a whole number")));
    EXPECT_THAT(refusalOf(withPatch(R"(, "envelopes": {"pitch": {"decay": {"shape": "log"}}})")),
                HasSubstr(R"(pitch decay curve must be one of "hold", "linear", "exponential", not "log")"));
    EXPECT_THAT(refusalOf(withPatch(R"(, "sections": [])")),
                HasSubstr(R"("sections" must be an object, not a list)"));
    EXPECT_THAT(refusalOf(withPatch(R"(, "bodyFilter": "Gone")")),
                HasSubstr(R"(no body filter called "Gone")"));
    EXPECT_THAT(refusalOf(withPatch(R"(, "source": "tape")")), HasSubstr(R"(no source called "tape")"));
    EXPECT_THAT(refusalOf(withPatch(R"(, "modulation": [{"target": "x"}])")),
                HasSubstr(R"(route 1 aims at "x")"));
}

TEST(LibraryFile, WhatIsNoLibraryIsRefusedWithTheCause)
{
    EXPECT_EQ(refusalOf(" \n"), "a.json: the file is empty");
    EXPECT_THAT(refusalOf("{}"), HasSubstr("not a Timbrel library"));
    EXPECT_THAT(refusalOf("{\n\n  \"a\" 1}"), HasSubstr("a.json: line 3, column 7"));
    EXPECT_THAT(refusalOf("{\"a\": \"caf\xE9\"}"), HasSubstr("save the file as UTF-8"));
    EXPECT_THAT(refusalOf("{/* open"), HasSubstr("comment never ends"));
    EXPECT_THAT(refusalOf(R"({"format": "timbrel-library", "version": 3})"), HasSubstr("format version 3"));
    EXPECT_THAT(refusalOf(R"({"format": "timbrel-library", "version": 0})"), HasSubstr("must be 1 or 2"));
    EXPECT_THAT(refusalOf("{\"a\":" + std::string(100'000, '[')), HasSubstr("nested more than 64 deep"));
}

TEST(LibraryFile, AFilePastTheLimitIsRefusedUnread)
{
    const test::ScratchFolder folder;
    std::filesystem::resize_file(folder.write("huge.json", "{"), (256 << 20) + 1);
    EXPECT_THAT(test::errorOf([&] { loadLibrary(folder / "huge.json"); }), HasSubstr("larger than 256 MB"));
}

TEST(LibraryFile, DeepNestingIsRefusedFromTheStartOfAnEndlessFile)
{
    const test::ScratchFolder folder;
    const auto pipe = folder / "endless.json";
    ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
    std::promise<void> refused;
    const std::jthread writer([&] {
        std::ofstream out(pipe);
        out << std::string(kMegabyte, '[') << std::flush;
        EXPECT_EQ(refused.get_future().wait_for(std::chrono::seconds(60)), std::future_status::ready);
    });
    EXPECT_THAT(test::errorOf([&] { loadLibrary(pipe); }),
                HasSubstr("endless.json: line 1: nested more than 64"));
    refused.set_value();
}

TEST(LibraryFile, ACommentMaySpanTheFirstMegabyte)
{
    const test::ScratchFolder folder;
    const auto path = folder.write("a.json", "/*" + std::string(kMegabyte, '[') + "*/" + withPatch(""));
    EXPECT_EQ(loadLibrary(path).library.patches.size(), 1U);
}

TEST(LibraryFile, AnInvalidLibraryDoesNotReplaceAGoodFile)
{
    const test::ScratchFolder folder;
    const auto path = folder.write("a.json", "old");
    EXPECT_THAT(test::errorOf([&] { saveLibrary(path, {.patches = {{.name = "Orphan"}}}); }),
                HasSubstr("was not saved"));
    EXPECT_EQ(test::textOf(path), "old");
}

} // namespace
} // namespace timbrel::files
