#include "editor/browser/library_actions.h"
#include "engine/librarian/excerpt.h"
#include "engine/model/library_edits.h"
#include "tests/editor/support/sitting.h"

#include <gmock/gmock.h>

namespace timbrel::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

class OwnLibrary : public testing::Test {
protected:
    void restart()
    {
        today.reset();
        today.emplace(folder.path());
    }

    void makeKazoo()
    {
        today->play("Violin");
        today->draw(0.25F);
        today->saveAsNew("Kazoo");
    }

    const Library& factory = files::factoryLibrary();
    ScratchFolder folder;
    std::optional<Sitting> today{std::in_place, folder.path()};
};

TEST_F(OwnLibrary, ASoundSavedFromTheFactorysIsThereNextDayAndTheFactorysIsAsItWas)
{
    makeKazoo();
    EXPECT_TRUE(instrumentOf(today->library(), *today->find("Violin")) ==
                instrumentOf(factory, *findNamed(factory.patches, "Violin")));
    const Sound made = today->document.sound();
    EXPECT_EQ(made.instruments[0].patch.waveSet, "Kazoo");
    EXPECT_EQ(made.instruments[0].patch.bodyFilter, "Kazoo");
    restart();
    today->play("Kazoo");
    EXPECT_TRUE(today->document.sound() == made);
    EXPECT_FALSE(today->document.isEdited(today->document.patch()));
}

TEST_F(OwnLibrary, EditsStayOutOfTheFileUntilSavedAndRevertGoesBack)
{
    makeKazoo();
    today->draw(0.5F);
    today->document.edit("Rename", [&](Library& all) {
        renameItem(all, ItemKind::Patch, today->document.selection().patch, "Buzz");
    });
    EXPECT_TRUE(today->files.own().flush());
    const Library stored = files::loadLibrary(folder / "library.json").library;
    EXPECT_EQ(instrumentOf(stored, stored.patches.at(0)).waveSet.waveforms[0][9], 0.25F);
    EXPECT_EQ(stored.patches[0].name, "Buzz");
    editor::revertPatch(today->document);
    EXPECT_EQ(today->document.waveSet()->waveforms[0][9], 0.25F);
    EXPECT_EQ(today->document.waveSet()->name, "Buzz");
    today->document.undo();
    EXPECT_TRUE(today->document.isEdited(today->document.patch()));
}

TEST_F(OwnLibrary, UndoNeverTakesASavedPatchButDeleteDoes)
{
    makeKazoo();
    today->document.undo();
    EXPECT_EQ(today->document.patch().name, "Violin");
    today->document.undo();
    EXPECT_THAT(today->ownNames(), ElementsAre("Kazoo"));
    today->play("Kazoo");
    today->document.edit(
        "Delete", [&](Library& all) { removeItem(all, ItemKind::Patch, today->document.selection().patch); });
    today->document.undo();
    EXPECT_THAT(today->ownNames(), ElementsAre("Kazoo"));
    today->document.redo();
    restart();
    EXPECT_THAT(today->ownNames(), IsEmpty());
    EXPECT_EQ(files::loadLibrary(today->files.own().earlierVersions().at(0).path).library.patches.at(0).name,
              "Kazoo");
}

TEST_F(OwnLibrary, RenamingOrEditingWhatIsTheFactorysMakesOneOfTheUsersOwn)
{
    editor::Document& document = today->document;
    const std::string used = factory.performances[0].parts[0].patch;
    today->play(used);
    today->setGain(-30);
    document.edit("Rename", [&](Library& all) {
        renameItem(all, ItemKind::Patch, document.selection().patch, "Mine");
    });
    EXPECT_EQ(document.patch().name, "Mine");
    EXPECT_EQ(document.patch().gainDb, -30);
    document.play(ItemKind::Performance, 0);
    document.beginGesture();
    for (const double volume : {0.3, 0.2})
        document.edit("Volume", [&](Library& all) {
            all.performances[document.selection().performance].parts[0].volume = volume;
        });
    document.endGesture();
    EXPECT_THROW(document.edit("Delete", [](Library& all) { removeItem(all, ItemKind::Patch, 0); }), Error);
    Library rest = today->library();
    rest.performances.pop_back();
    removeItem(rest, ItemKind::Patch, static_cast<int>(factory.patches.size()));
    EXPECT_TRUE(rest == factory);
    restart();
    EXPECT_THAT(today->ownNames(), ElementsAre("Mine"));
    EXPECT_EQ(today->library().performances.back().name, "My " + factory.performances[0].name);
    EXPECT_EQ(today->library().performances.back().parts[0].volume, 0.2);
}

TEST_F(OwnLibrary, PatchesShareAWaveSetNextDayOnlyIfTheyWereMadeTo)
{
    for (const char* name : {"One", "Two", "Three"}) {
        editor::addPatch(today->document, kWaveSetSource);
        today->document.edit("Rename", [&](Library& all) {
            renameItem(all, ItemKind::Patch, today->document.selection().patch, name);
        });
    }
    today->document.editPatch("Choose", [](Patch& patch) { patch.waveSet = "Two"; });
    today->draw(0.5F);
    ASSERT_TRUE(today->files.save());
    EXPECT_FALSE(today->document.isEdited(*today->find("Two")));
    restart();
    EXPECT_THAT(usersOf(today->library(), ItemKind::WaveSet, "One"), ElementsAre("One"));
    EXPECT_THAT(usersOf(today->library(), ItemKind::WaveSet, "Two"), ElementsAre("Two", "Three"));
}

TEST_F(OwnLibrary, AFactoryPartialSetIsSharedByNameUntilItIsEdited)
{
    const auto recorded = std::ranges::find(factory.patches, kPartialsSource, &Patch::source);
    ASSERT_NE(recorded, factory.patches.end());
    today->play(recorded->name);
    today->setGain(-30);
    today->saveAsNew("Quiet");
    EXPECT_EQ(today->document.patch().partialSet, recorded->partialSet);
    EXPECT_LT(std::filesystem::file_size(folder / "library.json"), 20'000);

    const std::size_t zoneCount = findNamed(factory.partialSets, recorded->partialSet)->zones.size();
    today->document.edit("Keep one zone", [&](Library& all) {
        PartialZones& zones = findNamed(all.partialSets, today->document.patch().partialSet)->zones;
        zones = PartialZones({zones[0]});
    });
    EXPECT_FALSE(today->document.isEdited(*today->find(recorded->name)));
    ASSERT_TRUE(today->files.save());
    const PartialZones edited = today->document.sound().instruments[0].partialSet.zones;
    restart();
    EXPECT_TRUE(instrumentOf(today->library(), *today->find("Quiet")).partialSet.zones == edited);
    EXPECT_EQ(instrumentOf(today->library(), *today->find(recorded->name)).partialSet.zones.size(),
              zoneCount);
}

TEST_F(OwnLibrary, TwoEditorsSeeEachOthersWorkAndNeitherOverwritesIt)
{
    Sitting other(folder.path());
    makeKazoo();
    editor::addPerformance(today->document);
    ASSERT_TRUE(today->files.own().flush());
    other.setGain(-40);
    other.saveAsNew("Kazoo");
    EXPECT_THAT(other.ownNames(), UnorderedElementsAre("Kazoo", "Kazoo 2"));
    other.document.undo();
    other.document.undo();
    ASSERT_TRUE(other.files.own().flush());
    restart();
    EXPECT_THAT(today->ownNames(), UnorderedElementsAre("Kazoo", "Kazoo 2"));
    const Sound split = soundOf(today->library(), today->library().performances.back());
    EXPECT_EQ(split.instruments.at(0).waveSet.waveforms[0][9], 0.25F);
}

TEST_F(OwnLibrary, AnotherEditorsSaveIsFollowedUnlessThePatchIsInUse)
{
    makeKazoo();
    Sitting other(folder.path());
    const auto saveGain = [&](double db) {
        today->setGain(db);
        EXPECT_TRUE(today->files.save());
        other.files.own().refresh();
    };
    saveGain(-31);
    EXPECT_EQ(other.find("Kazoo")->gainDb, -31);
    other.play("Kazoo");
    saveGain(-32);
    EXPECT_EQ(other.document.patch().gainDb, -31);
    EXPECT_FALSE(other.files.own().mayOverwrite(other.document.selection().patch));
    other.saveAsNew("Kazoo 2");
    restart();
    EXPECT_EQ(today->find("Kazoo")->gainDb, -32);
    EXPECT_EQ(today->find("Kazoo 2")->gainDb, -31);
}

TEST_F(OwnLibrary, EditsAreKeptForNextTimeOrOfferedBackAfterACrash)
{
    today->play("Violin");
    today->draw(0.25F);
    answerNextQuestion("Keep for next time");
    ASSERT_TRUE(today->files.settleForQuit());
    restart();
    today->files.offerRecovery();
    today->play("Flute");
    today->setGain(-33);
    restart();
    answerNextQuestion("Restore");
    today->files.offerRecovery();
    EXPECT_TRUE(today->document.isEdited(*today->find("Flute")));
    answerNextQuestion("Save");
    ASSERT_TRUE(today->files.settleForQuit());
    restart();
    EXPECT_TRUE(std::filesystem::is_empty(folder / "autosave"));
    ASSERT_THAT(today->ownNames(), ElementsAre("My Violin", "My Flute"));
    EXPECT_EQ(instrumentOf(today->library(), *today->find("My Violin")).waveSet.waveforms[0][9], 0.25F);
    EXPECT_EQ(today->find("My Flute")->gainDb, -33);
}

TEST_F(OwnLibrary, ASaveThatFailsLeavesThePatchEdited)
{
    makeKazoo();
    today->setGain(-33);
    std::filesystem::remove(folder / "library.lock");
    std::filesystem::create_directory(folder / "library.lock");
    EXPECT_FALSE(today->files.save());
    EXPECT_TRUE(std::exchange(today->failures, {}).contains("cannot be written"));
    EXPECT_TRUE(today->document.isEdited(today->document.patch()));
    std::filesystem::remove(folder / "library.lock");
    EXPECT_TRUE(today->files.save());
    restart();
    EXPECT_EQ(today->find("Kazoo")->gainDb, -33);
}

TEST_F(OwnLibrary, ABadPatchIsNamedAndItsFileKept)
{
    const std::string damaged = R"({"format": "timbrel-library", "version": 2, "patches": [
        {"name": "Good", "source": "sieve"}, {"name": "Bad", "source": "sieve", "gainDb": 900}]})";
    folder.write("library.json", damaged);
    restart();
    EXPECT_TRUE(std::exchange(today->failures, {}).contains("\"Bad\""));
    EXPECT_TRUE(today->files.settleForQuit());
    EXPECT_EQ(textOf(folder / "library.json"), damaged);
    makeKazoo();
    EXPECT_TRUE(std::exchange(today->failures, {}).contains("library-damaged.json"));
    EXPECT_EQ(textOf(folder / "library-damaged.json"), damaged);
    restart();
    EXPECT_THAT(today->ownNames(), ElementsAre("Good", "Kazoo"));
}

TEST_F(OwnLibrary, ASoundFromElsewherePlaysAsEditsAndIsNotSaved)
{
    Library sound = librarian::excerptOf(factory, {.patches = {"Violin"}});
    sound.waveSets[0].waveforms[0][9] = 0.25F;
    addInstrument(sound, newInstrument("Stranger"));
    sound.performances = {{.name = "Project", .parts = {{"Violin"}, {"Stranger"}}}};
    for (int time = 0; time < 2; ++time)
        today->files.own().adoptSound(sound);
    EXPECT_EQ(today->document.sound().performances, sound.performances);
    EXPECT_EQ(today->document.sound().instruments[0].waveSet.waveforms, sound.waveSets[0].waveforms);
    EXPECT_TRUE(today->document.isEdited(*today->find("Violin")));
    EXPECT_THAT(today->ownNames(), ElementsAre("Stranger"));
    EXPECT_TRUE(today->document.undoLabel().isEmpty());
    today.reset();
    EXPECT_FALSE(std::filesystem::exists(folder / "library.json"));
}

} // namespace
} // namespace timbrel::test
