#include "editor/pages/performance/key_range.h"
#include "editor/pages/performance/part_edits.h"
#include "editor/pages/performance/performance_page.h"
#include "engine/model/library_edits.h"
#include "tests/editor/support/editor_test.h"

#include <QCoreApplication>
#include <QLabel>

namespace timbrel::test {
namespace {

using Processors = std::array<int, kProcessorCount>;

/// Two patches, one of them an octave above the other, and a performance of the first.
class PerformancePageTest : public EditorTest {
protected:
    PerformancePageTest()
    {
        Library library;
        addInstrument(library, {.patch = {.name = "Low", .gainDb = -6}, .waveSet = uniformWaveSet("", {1})});
        addInstrument(library,
                      {.patch = {.name = "High & <b>", .gainDb = -6}, .waveSet = uniformWaveSet("", {0, 1})});
        document.reset(library);
        page = &show<editor::PerformancePage>();
        click(find("New performance"));
    }

    const Performance& performance() const { return *document.performance(); }

    void addHighPart()
    {
        click(find("Add part"));
        QCoreApplication::processEvents();
        click(find("Part 2 patch"));
        pickFromMenu("High");
    }

    void dragKeys(const QString& id, int fromKey, int toKey)
    {
        auto& range = static_cast<editor::KeyRange&>(find(id));
        drag(range, {range.xOf(fromKey), 10}, {range.xOf(toKey), 10});
    }

    /// Whether the first and the second patch sound on a key.
    std::pair<bool, bool> partsOn(int key)
    {
        const Signal note = playNote(key);
        return {note.amplitudeAt(keyToHz(key)) > 0.01, note.amplitudeAt(2 * keyToHz(key)) > 0.01};
    }

    editor::PerformancePage* page = nullptr;
};

TEST_F(PerformancePageTest, ASplitWithALayerInTheMiddleIsHeardInBothEngines)
{
    addHighPart();
    EXPECT_EQ(partsOn(72), std::pair(true, true)) << "a second part is heard at once";
    click(find("performance.keyboardRouting"));
    EXPECT_EQ(partsOn(72), std::pair(true, false));
    dragKeys("part1.range", 127, 64);
    dragKeys("part2.range", 0, 60);
    for (const EngineKind engine : {EngineKind::Module, EngineKind::Studio}) {
        document.setWantedEngine(engine);
        listen(0.1);
        EXPECT_EQ(partsOn(59), std::pair(true, false));
        EXPECT_EQ(partsOn(62), std::pair(true, true));
        EXPECT_EQ(partsOn(65), std::pair(false, true));
    }
}

TEST_F(PerformancePageTest, OneClickSplitsAtMiddleCAndAnotherLayers)
{
    addHighPart();
    click(find("Split"));
    EXPECT_EQ(partsOn(59), std::pair(true, false));
    EXPECT_EQ(partsOn(60), std::pair(false, true));
    click(find("Layer"));
    EXPECT_EQ(partsOn(59), std::pair(true, true));
    typeInto(find("part2.transpose"), "-12");
    click(find("Split"));
    for (const EngineKind engine : {EngineKind::Module, EngineKind::Studio}) {
        document.setWantedEngine(engine);
        listen(0.1);
        EXPECT_NEAR(playNote(69).strongestHz(), 440, 4) << "the high patch, an octave down";
    }
}

TEST_F(PerformancePageTest, ARangeMovesAsAWholeAndNeverTurnsInsideOut)
{
    const auto range = [&] {
        return std::pair(performance().parts[0].lowKey, performance().parts[0].highKey);
    };
    typeInto(find("part1.lowKey"), "C3");
    typeInto(find("part1.highKey"), "72");
    dragKeys("part1.range", 60, 127);
    EXPECT_EQ(range(), std::pair(103, 127));
    document.undo();
    EXPECT_EQ(range(), std::pair(48, 72));
    pressKey(find("part1.range"), Qt::Key_Left);
    EXPECT_EQ(range(), std::pair(47, 71));
    dragKeys("part1.range", 47, 90);
    EXPECT_EQ(range(), std::pair(71, 90));
    typeInto(find("part1.highKey"), "60");
    EXPECT_EQ(range(), std::pair(60, 60));
    doubleClick(find("part1.range"), {30, 10});
    EXPECT_EQ(range(), std::pair(0, 127));
}

TEST_F(PerformancePageTest, VolumeAndPanAreHeard)
{
    document.setWantedEngine(EngineKind::Studio);
    const double full = playNote(69).peak();
    typeInto(find("part1.volume"), "50");
    typeInto(find("part1.pan"), "-100");
    EXPECT_NEAR(playNote(69).peak() / full, 0.707, 0.01);
}

TEST_F(PerformancePageTest, ProcessorsFollowThePartsAndSetThePolyphony)
{
    addHighPart();
    EXPECT_EQ(performance().processorChannels, (Processors{0, 0, 0, 1, 1, 1}));
    click(find("Add part"));
    EXPECT_EQ(performance().processorChannels, (Processors{0, 0, 1, 1, 2, 2}));
    document.undo();
    click(find("performance.keyboardRouting"));
    typeInto(find("performance.processor1"), "2");
    click(find("Share evenly"));
    EXPECT_EQ(performance().processorChannels, (Processors{0, 0, 0, 1, 1, 1}));
    for (int key = 40; key < 60; ++key)
        synth.send(MidiMessage::noteOn(0, key, 60));
    listen(0.1);
    EXPECT_EQ(context.report().engine.voiceCount, 12);

    for (const char* id : {"performance.processor4", "performance.processor5", "performance.processor6"})
        click(find(id), pointIn(find(id), 0.42, 0.8));
    EXPECT_EQ(performance().processorChannels, (Processors{0, 0, 0, 2, 2, 2}));
    EXPECT_TRUE(static_cast<QLabel&>(find("performance.silentParts")).text().endsWith("part 2"));
    document.undo();
    click(find("Empty part 1"));
    EXPECT_EQ(performance().processorChannels, (Processors{1, 1, 1, 2, 2, 1}));
    EXPECT_EQ(performance().parts[1].patch, "High & <b>") << "it keeps its channel";
}

TEST_F(PerformancePageTest, SixteenPartsFitThePageAndNeedStudio)
{
    for (int part = 1; part < 20; ++part)
        click(find("Add part"));
    EXPECT_EQ(std::ssize(performance().parts), kMaxParts);
    EXPECT_EQ(performance().processorChannels, (Processors{0, 1, 2, 3, 4, 5}));
    EXPECT_EQ(document.engine(), EngineKind::Studio);
    EXPECT_EQ(page->minimumSizeHint().boundedTo(editor::kSmallestPage), page->minimumSizeHint());
    EXPECT_TRUE(page->reveal({.kind = ItemKind::Performance, .element = 13, .parameter = "volume"}));
    EXPECT_EQ(page->focusWidget(), &find("part14.volume"));
}

TEST_F(PerformancePageTest, HidesAPerformanceThatIsNotHeardAndSurvivesItsRemoval)
{
    EXPECT_FALSE(find("Play a performance").isVisible());
    document.play(ItemKind::Patch, 1);
    EXPECT_FALSE(find("part1.volume").isVisible());
    click(find("Play a performance"));
    pickFromMenu("New performance");
    EXPECT_TRUE(find("part1.volume").isVisible());
    EXPECT_EQ(partsOn(60), std::pair(true, false));
    document.undo();
    EXPECT_TRUE(find("New performance").isVisible());
}

TEST_F(PerformancePageTest, EditsThePerformanceThatAPatchSetPlaysAlsoAfterAProgramChange)
{
    document.edit("Set up", [](Library& library) {
        library.performances.push_back({.name = "Verse", .parts = {{.patch = "Low"}}});
        library.performances.push_back({.name = "Chorus", .parts = {{.patch = "Low"}}});
        library.patchSets.push_back({.name = "Gig", .patches = {"Low"}, .performances = {"Verse", "Chorus"}});
    });
    document.play(ItemKind::PatchSet, 0);
    listen(0.05);
    EXPECT_EQ(performance().name, "Verse");
    synth.send(MidiMessage::program(0, 1));
    listen(0.05);
    typeInto(find("part1.volume"), "50");
    listen(0.05);
    EXPECT_EQ(context.report().performance, 1);
    EXPECT_EQ(document.library().performances[2].parts[0].volume, 0.5);
    EXPECT_EQ(document.library().performances[1].parts[0].volume, 1);
}

} // namespace
} // namespace timbrel::test
