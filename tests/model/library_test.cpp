#include "engine/model/error.h"
#include "engine/model/library_edits.h"
#include "engine/model/validation.h"

#include <gtest/gtest.h>

namespace timbrel {
namespace {

using Lines = std::vector<std::string>;

Library ensemble()
{
    Library library;
    addInstrument(library, newInstrument("Flute"));
    addInstrument(library, newInstrument("Oboe"));
    library.performances.push_back({.name = "Duo", .parts = {{"Flute"}, {"Oboe"}}});
    library.patchSets.push_back({.name = "Winds", .patches = {"Flute", "Oboe"}, .performances = {"Duo"}});
    return library;
}

Lines faultsOf(const Library& library)
{
    const SourceSpec sources[] = {{kWaveSetSource, "WaveSet", {}}};
    Lines lines;
    for (const Problem& problem : validate(library, sources))
        lines.push_back(describe(library, problem));
    return lines;
}

TEST(Validation, NamesThePlaceAndTheCause)
{
    Library library = ensemble();
    EXPECT_EQ(faultsOf(library), Lines{});
    library.patches[0].sections[SectionId::Release].lengthMs = -5;
    library.patches[1].name = "Flute";
    library.waveSets[1].at(0, 0, 2)[3] = 2;
    EXPECT_EQ(faultsOf(library), (Lines{R"(waveSets[1] "Oboe": harmonic 4 of waveform 3 level 2 is above 1)",
                                        R"(patches[0] "Flute": release time -5 is below 0 ms)",
                                        R"(patches[1] "Flute": an earlier patch has the same name)",
                                        R"(performances[0] "Duo": the library has no patch called "Oboe")",
                                        R"(patchSets[0] "Winds": the library has no patch called "Oboe")"}));
}

TEST(LibraryEdits, RenamingKeepsReferencesAndNamesUnique)
{
    Library library = ensemble();
    EXPECT_EQ(renameItem(library, ItemKind::Patch, 1, "Flute"), "Flute 2");
    EXPECT_EQ(library.performances[0].parts[1].patch, "Flute 2");
    EXPECT_EQ(library.patchSets[0].patches, (Lines{"Flute", "Flute 2"}));
}

TEST(LibraryEdits, AWaveSetGoesWithItsLastPatch)
{
    Library library = ensemble();
    duplicateItem(library, ItemKind::Patch, 0);
    EXPECT_EQ(usersOf(library, ItemKind::WaveSet, "Flute"), (Lines{"Flute", "Flute 2"}));
    EXPECT_THROW(removeItem(library, ItemKind::WaveSet, 0), Error);
    removeItem(library, ItemKind::Patch, 0);
    EXPECT_EQ(library.waveSets.size(), 2);
    removeItem(library, ItemKind::Patch, 0);
    EXPECT_EQ(library.waveSets.size(), 1);
    EXPECT_EQ(faultsOf(library), Lines{});
}

TEST(LibraryEdits, AnAddedPatchGetsAWaveSetOfItsOwnEvenIfTheSameIsThere)
{
    Library library = ensemble();
    const Instrument copy = instrumentOf(library, library.patches[0]);
    const int added = addInstrument(library, copy);
    EXPECT_EQ(library.patches[added].waveSet, "Flute 2");
    EXPECT_EQ(instrumentOf(library, library.patches[added]).waveSet.waveforms, copy.waveSet.waveforms);
}

TEST(Sound, ListsEveryReasonWhyTheModuleCannotPlayIt)
{
    Library library = ensemble();
    EXPECT_EQ(reasonsForStudio(soundOf(library, library.patchSets[0])), Lines{});
    library.patchSets[0].patches.assign(19, "Flute");
    library.patchSets[0].performances.assign(9, "Duo");
    library.patches[0].source = "sieve";
    library.performances[0].parts.resize(7);
    library.performances[0].haasMs = 26;
    EXPECT_EQ(
        reasonsForStudio(soundOf(library, library.patchSets[0])),
        (Lines{"there are 19 patches, and the module holds 18",
               "there are 9 performances, and the module holds 8",
               R"(patch "Flute" uses the sieve source, and the module plays only WaveSets)",
               R"(performance "Duo" has 7 parts, and the module plays 6)",
               R"(performance "Duo" has a Haas delay of 26 ms, and the module takes 1 to 25)",
               R"(performance "Duo" plays "Oboe" on channel 2, and that patch is not in the PatchSet)"}));
}

} // namespace
} // namespace timbrel
