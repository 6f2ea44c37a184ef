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

TEST_F(AnalyserPageTest, AcceptingAddsAPlayablePatchInOneUndoStep)
{
    const Library before = document.library();
    chooseNextFile(record("reed.flac", {57}));
    click(find("dropZone"));
    waitForTasks();
    EXPECT_EQ(document.library(), before);
    EXPECT_LT(static_cast<QLabel&>(find("studioError")).text().split(' ')[0].toDouble(), 1);

    click(find("Add to library"));
    EXPECT_EQ(document.patch().name, "reed");
    document.setWantedEngine(EngineKind::Studio);
    const Signal sound = playNote(57, 0.5).between(0.2, 0.5);
    EXPECT_NEAR(sound.amplitudeAt(440) / sound.amplitudeAt(220), 0.5, 0.03);
    document.undo();
    EXPECT_EQ(document.library(), before);
}

TEST_F(AnalyserPageTest, TheListedErrorIsThatOfTheEngineInUse)
{
    writeRecording(
        folder / "faint.wav",
        SyntheticNote{.key = 57, .harmonics = {1, 0.03, 0.03}, .seconds = 0.6}.render(kRecordedRateHz),
        kRecordedRateHz);
    drop(folder / "faint.wav");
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

TEST_F(AnalyserPageTest, SettingTheKeyAnalysesAgain)
{
    drop(record("reed.wav", {57}));
    click(find("view.keyIsGiven"));
    typeInto(find("view.givenKey"), "A2");
    EXPECT_TRUE(waitUntil([&] { return notes.topLevelItem(0)->text(0) == "A2"; }));
}

TEST_F(AnalyserPageTest, StoppingOrABadFileKeepsTheLastResult)
{
    drop(record("reed.wav", {57}));
    page.takeFiles({record("other.wav", {60, 64})});
    EXPECT_FALSE(find("Add to library").isEnabled());
    click(find("Stop"));
    waitForTasks();
    EXPECT_FALSE(find("Stop").isVisible());

    writeRecording(folder / "hiss.wav", whiteNoise(kRecordedRateHz, 0.3F), kRecordedRateHz);
    drop(folder / "hiss.wav");
    ASSERT_EQ(failures.size(), 1);
    EXPECT_TRUE(failures[0].contains("hiss.wav") && failures[0].contains("unpitched"));
    failures.clear();
    EXPECT_EQ(notes.topLevelItemCount(), 1);
    EXPECT_TRUE(find("Add to library").isEnabled());
}

} // namespace
} // namespace timbrel::test
