#include "engine/files/library_file.h"
#include "engine/librarian/excerpt.h"
#include "engine/librarian/first_release.h"
#include "engine/librarian/import.h"
#include "tests/librarian/libraries.h"
#include "tests/support/errors.h"
#include "tests/support/paths.h"

#include <gmock/gmock.h>

namespace timbrel::librarian {
namespace {

using test::libraryWith;
using test::namesIn;
using testing::ElementsAre;
using testing::HasSubstr;

Library ensembleLibrary(double gainDb)
{
    Library library = libraryWith({"Flute", "Bass", "Spare"}, gainDb);
    library.performances = {{.name = "Duo", .parts = {{"Flute"}, {}, {"Bass"}}}};
    library.patchSets = {{.name = "Gig", .patches = {"Bass"}, .performances = {"Duo"}}};
    return library;
}

TEST(Excerpt, HoldsWhatThePicksReferToAndNoMore)
{
    Library library = ensembleLibrary(-14);
    library.partialSets = {{.name = "Near"}, {.name = "Far"}, {.name = "Unused"}};
    library.patches[0].partialSet = "Near";
    library.patches[0].morphPartialSet = "Far";
    const Library excerpt = excerptOf(library, {.patchSets = {"Gig"}});
    EXPECT_THAT(namesIn(excerpt.patches), ElementsAre("Flute", "Bass"));
    EXPECT_THAT(namesIn(excerpt.waveSets), ElementsAre("Flute", "Bass"));
    EXPECT_THAT(namesIn(excerpt.partialSets), ElementsAre("Near", "Far"));
    EXPECT_THAT(namesIn(excerpt.performances), ElementsAre("Duo"));
    EXPECT_TRUE(excerptOf(library, {.patches = {"Spare"}}) == libraryWith({"Spare"}));
}

TEST(Import, SkipsWhatIsIdenticalAndKeepsNamesakesApartOnlyOnce)
{
    Library library = ensembleLibrary(-14);
    Library other = library;
    other.waveSets[0].waveforms[3][3] = 0;
    EXPECT_EQ(summaryOf(importInto(library, other)),
              "Added 1 patch, 1 performance and 1 PatchSet. Skipped 2 already there. Kept namesakes apart: "
              "\"Flute\" as \"Flute 2\", \"Duo\" as \"Duo 2\" and \"Gig\" as \"Gig 2\".");
    EXPECT_TRUE(excerptOf(library, {.patches = {"Spare"}, .patchSets = {"Gig"}}) == ensembleLibrary(-14));
    EXPECT_EQ(library.performances[1].parts[0].patch, "Flute 2");
    EXPECT_THAT(library.patchSets[1].performances, ElementsAre("Duo 2"));
    EXPECT_EQ(instrumentOf(library, library.patches[3]).waveSet.waveforms, other.waveSets[0].waveforms);
    const Library once = library;
    EXPECT_EQ(summaryOf(importInto(library, other)), "Added nothing. Skipped 5 already there.");
    EXPECT_TRUE(library == once);
}

TEST(Import, ANewPatchSharesAWaveSetOnlyWithThoseItCameWith)
{
    Library library = libraryWith({"Flute"});
    Library other = libraryWith({"Flute"}, -20);
    duplicateItem(other, ItemKind::Patch, 0);
    importInto(library, other);
    EXPECT_THAT(namesIn(library.patches), ElementsAre("Flute", "Flute 3", "Flute 2"));
    EXPECT_THAT(usersOf(library, ItemKind::WaveSet, "Flute"), ElementsAre("Flute"));
    EXPECT_EQ(library.patches[1].waveSet, library.patches[2].waveSet);
}

TEST(Import, KnowsTheFirstReleasesFactoryPatchesUnlessTheyWereEdited)
{
    const Library released =
        files::loadLibrary(test::sourcePath("tests/librarian/samples/first-release.json")).library;
    ASSERT_EQ(released.patches.size(), 4);
    for (const Patch& patch : released.patches) {
        const Instrument instrument = instrumentOf(released, patch);
        EXPECT_TRUE(isOfFirstRelease(instrument)) << patch.name;
        std::vector<Instrument> edited(5, instrument);
        edited[0].patch.gainDb -= 0.1;
        edited[1].waveSet.waveforms[74][31] += 0.01F;
        edited[2].patch.envelopes[EnvelopeId::Pitch].segments[SectionId::Decay].timeMs += 1;
        edited[3].patch.unison.voices = 2;
        edited[4].patch.tags = {"mine"};
        for (const Instrument& version : edited)
            EXPECT_FALSE(isOfFirstRelease(version)) << patch.name;
    }
    Library today = released;
    today.patches[0].gainDb -= 3;
    today.performances.at(0).description = "Reworded";
    EXPECT_EQ(summaryOf(importInto(today, released, OldFactoryItems::Skip)),
              "Added nothing. Skipped 5 already there.");
}

TEST(BadItems, AreLeftOutWithWhatCannotDoWithoutThem)
{
    const std::string text = R"({"format": "timbrel-library", "version": 1,
        "patches": [{"name": "Loud", "waveSet": "W", "gainDb": 900}, {"name": "Good", "waveSet": "W"},
                    {"name": "Orphan", "waveSet": "Bad"}, {"name": "Good", "source": "sieve"}, 7],
        "waveSets": [{"name": "W"}, {"name": "Bad", "waveforms": [[1]]}],
        "performances": [{"name": "Duo", "parts": [{"patch": "Orphan"}, {"patch": "Good"}]}],
        "patchSets": [{"name": "Gig", "patches": ["Loud", "Good"], "performances": ["Duo"]}]})";
    const files::LoadedLibrary loaded = files::libraryFromJson(text, "a.json", files::BadItems::LeaveOut);
    EXPECT_THAT(namesIn(loaded.library.patches), ElementsAre("Good"));
    EXPECT_THAT(loaded.library.performances.at(0).parts, ElementsAre(Part{}, Part{"Good"}));
    EXPECT_THAT(loaded.library.patchSets.at(0).patches, ElementsAre("Good"));
    for (const char* item :
         {"a.json: patches[0] \"Loud\": gain 900", "\"Bad\"", "\"Orphan\"", "same name", "\"Duo\""})
        EXPECT_THAT(loaded.leftOut, testing::Contains(HasSubstr(item)));
    EXPECT_NO_THROW(files::requireValid(loaded.library, "a.json"));
    EXPECT_THAT(test::errorOf([&] { files::libraryFromJson(text, "a.json"); }), HasSubstr("gain 900"));
}

TEST(Rename, TakesAPatchsOwnWaveSetAlongButNotASharedOrNamedOne)
{
    Library library = libraryWith({"One", "Two", "Three"});
    duplicateItem(library, ItemKind::Patch, 2);
    renameItem(library, ItemKind::WaveSet, 1, "Glassy");
    for (int index = 0; index < 3; ++index)
        renameItem(library, ItemKind::Patch, index, "Kazoo");
    EXPECT_THAT(namesIn(library.waveSets), ElementsAre("Kazoo", "Glassy", "Three"));
    EXPECT_EQ(library.patches[0].waveSet, "Kazoo");
}

} // namespace
} // namespace timbrel::librarian
