#include "engine/files/library_file.h"
#include "engine/files/midi_file.h"
#include "engine/link/hardware_warnings.h"
#include "engine/link/setup_stream.h"
#include "engine/link/transfer.h"
#include "engine/link/usb/messages.h"
#include "tests/module/rig/playing.h"
#include "tests/support/paths.h"
#include "tests/support/sha256.h"

#include <gmock/gmock.h>

namespace timbrel::files {
namespace {

constexpr std::string_view kExampleFile = "module/data/SM_ExamplePatches1.spectral";

const LoadedLibrary& exampleLibrary()
{
    static const LoadedLibrary loaded = loadLibrary(test::sharedPath(kExampleFile));
    return loaded;
}

/// The digests under this key, in the order of the file.
std::vector<std::string> expectedDigests(const std::string& key)
{
    const std::string json = test::textOf(test::sharedPath("module/data/example-patches-1.expected.json"));
    std::vector<std::string> digests;
    for (std::size_t at = json.find(key); at != std::string::npos; at = json.find(key, at + 1))
        digests.push_back(json.substr(json.find('"', at + key.size() + 1) + 1, 64));
    return digests;
}

TEST(ExampleSpectral, GivesEveryStreamDirectlyAndThroughJson)
{
    SKIP_WITHOUT_SHARED(kExampleFile);
    const Library& direct = exampleLibrary().library;
    for (const Library& library : {direct, libraryFromJson(libraryToJson(direct), "example").library}) {
        std::vector<std::string> live;
        live.reserve(library.patches.size());
        for (const Patch& patch : library.patches)
            live.push_back(test::sha256(link::bytesOf(link::transferOf(soundOf(library, patch)))));
        EXPECT_EQ(live.size(), 18U);
        EXPECT_EQ(live, expectedDigests("live_stream_sha256"));
        EXPECT_EQ(test::sha256(link::bytesOf(link::transferOf(soundOf(library, library.patchSets.at(0))))),
                  expectedDigests("store_stream_sha256").at(0));
    }
}

TEST(ExampleSpectral, EveryPatchSoundsAsOnTheFirmware)
{
    SKIP_WITHOUT_SHARED(kExampleFile);
    const Library& library = exampleLibrary().library;
    const Song phrase = loadSong(test::sharedPath("module/vectors/examples/phrase.mid")).song;
    const auto expected = test::readTsv(test::sharedPath("module/vectors/examples/index.tsv"));
    ASSERT_EQ(expected.size(), library.patches.size());
    for (std::size_t i = 0; i < expected.size(); ++i) {
        const auto module = std::make_unique<module::Module>(test::testRom());
        for (const link::Bytes& bytes :
             {test::bytesOf(test::sourcePath("tests/module/vectors/01-sine.usb")),
              link::bytesOf(link::transferOf(soundOf(library, library.patches[i]))),
              link::frameOf(link::saveMessage(1)), link::frameOf(link::selectMessage(0))})
            link::feedSetupStream(bytes, "example", *module);
        EXPECT_EQ(test::sha256(test::playSong(*module, phrase)), expected[i].at("sha256"))
            << library.patches[i].name;
    }
}

TEST(ExampleSpectral, IsReadWholeAndSaysWhatIsDoubtful)
{
    SKIP_WITHOUT_SHARED(kExampleFile);
    const auto& [library, warnings, leftOut] = exampleLibrary();
    EXPECT_EQ(library.waveSets.size(), 16U);
    EXPECT_EQ(library.bodyFilters.size(), 7U);
    EXPECT_EQ(library.performances.size(), 8U);
    EXPECT_EQ(library.patches[7].waveSet, "Cello");
    EXPECT_EQ(library.patches[5].detune2Cents, 4.3);
    EXPECT_THAT(warnings, testing::Each(testing::HasSubstr("low confidence")));
    EXPECT_THAT(warnings, testing::Contains(testing::HasSubstr("\"String\"")));
    EXPECT_THAT(
        link::hardwareWarnings(library),
        testing::Each(testing::Field(&Problem::message, testing::Not(testing::HasSubstr("overflows")))));
}

} // namespace
} // namespace timbrel::files
