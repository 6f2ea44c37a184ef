// Small songs, each made after a fault that users have reported of some synthesizer.

#include "engine/files/midi_file.h"
#include "engine/files/scala/tuning_file.h"
#include "tests/realtime/played_song.h"
#include "tests/support/paths.h"

#include <gmock/gmock.h>

namespace timbrel::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

PlayedSong playedFile(const std::string& name, const render::Setup& setup)
{
    return {files::loadSong(sourcePath("tests/realtime/samples") / (name + ".mid")).song, setup};
}

TEST(OrdinaryFiles, VolumePedalsRepeatsAndDrumsAreRightInBothEngines)
{
    for (const render::Setup& setup : {inModule(), inStudio()}) {
        const double fullDb = playedFile("plain", setup).db(0.2, 0.4);
        const PlayedSong volume = playedFile("volume", setup);
        EXPECT_NEAR(volume.db(0.2, 0.4), fullDb, 0.1);
        EXPECT_EQ(volume.sound.between(0.7, 1).peak(), 0);
        EXPECT_EQ(volume.told, "");
        EXPECT_NEAR(playedFile("notes-off-under-pedal", setup).db(0.7, 0.9), fullDb, 0.5);
        EXPECT_NEAR(playedFile("repeat-on-before-off", setup).db(1.2, 1.45), fullDb, 0.5);
        const PlayedSong soft = playedFile("soft-pedal", setup);
        EXPECT_LT(soft.db(1.6, 1.8), soft.db(0.1, 0.3) - 2);
        EXPECT_GT(soft.db(1.6, 1.8), soft.db(0.1, 0.3) - 8);
        EXPECT_NEAR(playedFile("gm-reset", setup).db(0.6, 0.9), fullDb, 0.5);
        const PlayedSong drums = playedFile("gs-second-drums", setup);
        EXPECT_EQ(drums.sound.peak(), 0);
        EXPECT_THAT(drums.told, HasSubstr("channel 11 (drums) is left out"));
    }
}

TEST(OrdinaryFiles, WhatTheModuleCannotPlayIsNamedAndStudioPlaysIt)
{
    const struct {
        const char* file;
        const char* patch;
        const char* named;
        double key;
    } cases[] = {{"bend-range", "Sine", "bend range", 75},
                 {"bend", "Flute", "pitch bend in \"Flute\"", 70},
                 {"mpe", "Sine", "MPE", 69},
                 {"midi-tuning", "Sine", "tuning messages", 69.5}};
    for (const auto& each : cases) {
        EXPECT_THAT(playedFile(each.file, inModule(each.patch)).told,
                    AllOf(HasSubstr(each.named), HasSubstr("--engine studio")));
        const PlayedSong played = playedFile(each.file, inStudio(each.patch));
        EXPECT_NEAR(played.key(0.4, 0.9), each.key, 0.1) << each.file;
        EXPECT_EQ(played.told, "");
    }
}

TEST(OrdinaryFiles, AZoneThatIsGivenKeepsChannel10)
{
    render::Setup setup = inStudio();
    setup.stage.mpeZone = MpeZone::Lower;
    EXPECT_NEAR(playedFile("mpe-unannounced", setup).key(0.3, 0.9), 69, 0.01);
}

TEST(OrdinaryFiles, AProgramChangeThatSilencesAChannelIsNamed)
{
    const Library& library = files::factoryLibrary();
    const render::Setup concert{soundOf(library, *findNamed(library.patchSets, "Concert"), 7)};
    EXPECT_THAT(playedFile("program-silences-patchset", concert).told,
                AllOf(HasSubstr("program change"), HasSubstr("channel 2")));
}

TEST(OrdinaryFiles, ASoftStrikeUnderThePedalLetsTheLoudOneRing)
{
    const render::Setup piano = inStudio("Grand Piano");
    EXPECT_NEAR(playedFile("restrike-under-pedal", piano).db(0.5, 0.9),
                playedFile("restrike-reference", piano).db(0.5, 0.9), 6);
}

TEST(OrdinaryFiles, ASecondPortsControllersStayWithItsOwnNotes)
{
    const PlayedSong played = playedFile("two-ports", inStudio());
    EXPECT_NEAR(played.key(0.3, 0.9), 69, 0.01);
    EXPECT_NEAR(played.db(0.3, 0.9), playedFile("plain", inStudio()).db(0.3, 0.9), 0.1);
}

TEST(OrdinaryFiles, AScaleGivesItsOwnReferencePitch)
{
    render::Setup setup = inStudio();
    setup.tuning = files::loadTuning(sourcePath("tests/realtime/samples/a432.ascl"), std::nullopt);
    EXPECT_NEAR(playedFile("plain", setup).sound.between(0.2, 0.9).strongestHz(), 432, 0.01);
}

} // namespace
} // namespace timbrel::test
