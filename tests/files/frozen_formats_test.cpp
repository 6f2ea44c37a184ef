// The samples were saved by released versions. They are never edited.

#include "engine/files/library_file.h"
#include "tests/support/paths.h"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

namespace timbrel::files {
namespace {

const std::filesystem::path kVersion1 = test::sourcePath("tests/files/samples/library-1.json");

TEST(FrozenLibrary, Version1OpensWithEveryValue)
{
    const LoadedLibrary loaded = loadLibrary(kVersion1);
    EXPECT_TRUE(loaded.warnings.empty());
    nlohmann::json before = nlohmann::json::parse(test::textOf(kVersion1)).flatten();
    before["/version"] = kLibraryVersion;
    const nlohmann::json after = nlohmann::json::parse(libraryToJson(loaded.library)).flatten();
    ASSERT_EQ(before.size(), 887);
    for (const auto& entry : before.items())
        EXPECT_EQ(after.value(entry.key(), nlohmann::json()), entry.value()) << entry.key();
}

TEST(FrozenLibrary, Version2OpensWithEveryValue)
{
    const std::filesystem::path path = test::sourcePath("tests/files/samples/library-2.json");
    const LoadedLibrary loaded = loadLibrary(path);
    EXPECT_TRUE(loaded.warnings.empty());
    nlohmann::json before = nlohmann::json::parse(test::textOf(path)).flatten();
    before["/version"] = kLibraryVersion;
    const nlohmann::json after = nlohmann::json::parse(libraryToJson(loaded.library)).flatten();
    ASSERT_EQ(before.size(), 330);
    for (const auto& entry : before.items())
        EXPECT_EQ(after.value(entry.key(), nlohmann::json()), entry.value()) << entry.key();
    const Patch& wide = loaded.library.patches.at(0);
    EXPECT_EQ(wide.unison.voices, 7);
    EXPECT_EQ(wide.filter.cutoffHz, 1782.5);
    EXPECT_EQ(wide.effects.size(), 6);
    EXPECT_EQ(loaded.library.partialSets.at(1).layout, ZoneLayout::Kit);
}

TEST(FrozenLibrary, Version1KeepsItsOrderAndWhatItLeftOut)
{
    const Library library = loadLibrary(kVersion1).library;
    EXPECT_EQ(library.waveSets.at(0).at(1, 1, 2)[0], 0.78F);
    EXPECT_EQ(library.waveSets.at(0).descriptions.at(74), "The last one");
    EXPECT_EQ(library.performances.at(0).processorChannels, (std::array{0, 0, 1, 1, 1, 5}));
    const Patch& plain = library.patches.at(4);
    EXPECT_TRUE(plain == (Patch{.name = "Défauts", .waveSet = plain.waveSet}));
    for (const EnvelopeId id : std::span(kEnvelopeIds).subspan(1))
        for (const Segment& segment : plain.envelopes[id].segments)
            EXPECT_TRUE(segment == (Segment{Shape::Exponential, 0, 100, 0, 0, 0, 0}));
}

} // namespace
} // namespace timbrel::files
