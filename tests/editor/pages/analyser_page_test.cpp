#include "editor/pages/analyser/analyser_page.h"
#include "tests/editor/support/editor_test.h"
#include "tests/support/synthetic_note.h"

#include <QLabel>
#include <QTreeWidget>

namespace timbrel::test {
namespace {

class AnalyserPageTest : public EditorTest {
protected:
    static constexpr int kRecordedRateHz = 22050;

    /// Each note has its second harmonic at half the level of the first.
    std::filesystem::path record(std::string_view name, std::initializer_list<double> keys)
    {
        std::vector<float> track;
        for (const double key : keys)
            mixInto(track,
                    SyntheticNote{.key = key, .harmonics = {1, 0.5}, .seconds = 0.6}.render(kRecordedRateHz),
                    track.size());
        writeRecording(folder / name, track, kRecordedRateHz);
        return folder / name;
    }

    void drop(const std::filesystem::path& path)
    {
        EXPECT_TRUE(page.takeFiles({path}));
        waitForTasks();
    }

    double pitchPlayedBy(const QString& button)
    {
        click(find(button));
        return listen(0.5).between(0.1, 0.5).strongestHz();
    }

    editor::AnalyserPage& page = show<editor::AnalyserPage>();
    QTreeWidget& notes = static_cast<QTreeWidget&>(find("analysedNotes"));
};

TEST_F(AnalyserPageTest, ARecordingPlaysFromTheKeyboardAtOnceAndIsOneUndoStep)
{
    const Library before = document.library();
    chooseNextFile(record("reed.flac", {57}));
    click(find("dropZone"));
    waitForTasks();
    EXPECT_EQ(document.patch().name, "reed");
    EXPECT_EQ(document.patch().source, kPartialsSource);
    EXPECT_LT(static_cast<QLabel&>(find("studioError")).text().split(' ')[0].toDouble(), 3);
    const Signal sound = playNote(57, 0.5).between(0.2, 0.5);
    EXPECT_NEAR(decibels(sound.amplitudeAt(440) / sound.amplitudeAt(220)), -6, 1.5);

    EXPECT_FALSE(find("Add to library").isVisible());
    document.undo();
    EXPECT_EQ(document.library(), before);
    click(find("Add to library"));
    EXPECT_EQ(document.patch().name, "reed");
}

TEST_F(AnalyserPageTest, AWaveSetReplacesThePatchAndListsTheErrorOfTheEngineInUse)
{
    writeRecording(
        folder / "faint.wav",
        SyntheticNote{.key = 57, .harmonics = {1, 0.03, 0.03}, .seconds = 0.6}.render(kRecordedRateHz),
        kRecordedRateHz);
    drop(folder / "faint.wav");
    const std::size_t patchCount = document.library().patches.size();
    QWidget& source = find("view.analysedSource");
    click(source, {10, source.height() / 2.0});
    waitForTasks();
    EXPECT_TRUE(document.patch().usesWaveSet());
    EXPECT_EQ(document.library().patches.size(), patchCount);

    const QString inModule = static_cast<QLabel&>(find("moduleError")).text();
    const QString inStudio = static_cast<QLabel&>(find("studioError")).text();
    ASSERT_NE(inModule, inStudio);
    EXPECT_EQ(notes.topLevelItem(0)->text(3), inModule);
    document.setWantedEngine(EngineKind::Studio);
    EXPECT_EQ(notes.topLevelItem(0)->text(3), inStudio);
}

TEST_F(AnalyserPageTest, TheTypedNameIsUsed)
{
    drop(record("<b>take.wav", {57}));
    EXPECT_EQ(notes.topLevelItem(0)->text(1), "<b>take.wav");
    click(find("analysedName"));
    pressKey(find("analysedName"), Qt::Key_A, Qt::ControlModifier);
    typeLine("Kazoo");
    EXPECT_EQ(document.patch().name, "Kazoo");
}

TEST_F(AnalyserPageTest, EitherSideOfTheChosenNotePlays)
{
    drop(record("scale.wav", {57.3, 69}));
    ASSERT_EQ(notes.topLevelItemCount(), 2);
    EXPECT_NEAR(pitchPlayedBy("Play recording"), 223.85, 0.1);
    EXPECT_NEAR(pitchPlayedBy("Play result"), 220, 0.5);

    const QImage first = find("recordedNote").grab().toImage();
    click(*notes.viewport(), notes.visualItemRect(notes.topLevelItem(1)).center());
    EXPECT_NEAR(pitchPlayedBy("Play result"), 440, 0.5);
    EXPECT_NE(find("recordedNote").grab().toImage(), first);
}

TEST_F(AnalyserPageTest, CorrectingANoteMovesItsZoneAndKeepsAnEditedPatch)
{
    drop(record("reed.wav", {57, 64}));
    const std::size_t patchCount = document.library().patches.size();
    const auto zone = [&](std::size_t index) {
        return instrumentOf(document.library(), document.patch()).partialSet.zones[index];
    };
    click(*notes.viewport(), notes.visualItemRect(notes.topLevelItem(1)).center());
    typeInto(find("view.recordedKey"), "E3");
    ASSERT_TRUE(waitUntil([&] { return zone(1).key == 52; }));
    EXPECT_EQ(zone(0).key, 57);
    EXPECT_EQ(notes.currentItem()->text(0), "E3");
    EXPECT_EQ(document.library().patches.size(), patchCount);

    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -3; });
    typeInto(find("view.recordedVelocity"), "30");
    ASSERT_TRUE(waitUntil([&] { return zone(1).velocity == 30; }));
    EXPECT_EQ(zone(1).key, 52);
    EXPECT_EQ(document.library().patches.size(), patchCount + 1);
}

TEST_F(AnalyserPageTest, ASoundThatWasLeftOutCanBeHeardAndGivenAKey)
{
    for (const char* name : {"knock.wav", "tap.wav"})
        writeRecording(folder / name, whiteNoise(kRecordedRateHz / 4, 0.5F), kRecordedRateHz);
    page.takeFiles({record("a.wav", {57}), record("b.wav", {64}), folder / "knock.wav", folder / "tap.wav"});
    waitForTasks();
    const auto keys = [&] {
        const PartialZones zones = instrumentOf(document.library(), document.patch()).partialSet.zones;
        std::vector<int> all;
        for (const PartialZones::Shared& zone : zones.all())
            all.push_back(zone->key);
        return all;
    };
    const auto chooseLast = [&] {
        click(*notes.viewport(), notes.visualItemRect(notes.topLevelItem(3)).center());
        EXPECT_EQ(notes.currentItem()->text(3), "Left out");
    };
    ASSERT_EQ(keys(), (std::vector{57, 64}));
    ASSERT_EQ(notes.topLevelItemCount(), 4);
    EXPECT_FALSE(find("Keep this sound").isVisible());

    chooseLast();
    click(find("Play recording"));
    EXPECT_GT(listen(0.2).rms(), 0.01);
    typeInto(find("view.recordedKey"), "C2");
    ASSERT_TRUE(waitUntil([&] { return keys() == std::vector{57, 64, 36}; }));
    EXPECT_EQ(notes.currentItem()->text(1), "tap.wav");

    chooseLast();
    click(find("Keep this sound"));
    EXPECT_TRUE(waitUntil([&] { return keys() == std::vector{57, 64, 60, 36}; }));
}

TEST_F(AnalyserPageTest, StoppingOrABadFileKeepsTheLastResult)
{
    drop(record("reed.wav", {57}));
    page.takeFiles({record("other.wav", {60, 64})});
    click(find("Stop"));
    waitForTasks();
    EXPECT_FALSE(find("Stop").isVisible());

    drop(folder.write("memo.m4a", std::string(100, 'x')));
    ASSERT_EQ(failures.size(), 1);
    EXPECT_TRUE(failures[0].contains("memo.m4a") && failures[0].contains("convert"));
    failures.clear();
    EXPECT_EQ(notes.topLevelItemCount(), 1);
    EXPECT_EQ(document.patch().name, "reed");
}

} // namespace
} // namespace timbrel::test
