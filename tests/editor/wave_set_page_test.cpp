#include "editor/page/module_preview.h"
#include "editor/pages/waveset/harmonics_graph.h"
#include "editor/pages/waveset/wave_map.h"
#include "editor/pages/waveset/wave_set_page.h"
#include "editor/widgets/headroom_bar.h"
#include "engine/link/hardware_warnings.h"
#include "engine/model/library_edits.h"
#include "tests/editor/support/editor_test.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QLabel>

namespace timbrel::test {
namespace {

class WaveSetEditing : public EditorTest {
protected:
    editor::WaveSetPage& page = show<editor::WaveSetPage>();
    editor::HarmonicsGraph& bars = dynamic_cast<editor::HarmonicsGraph&>(find("harmonics"));
    editor::WaveMap& map = dynamic_cast<editor::WaveMap&>(find("waveMap"));
    const Spectrum saw = waveSet().waveforms[0];

    const WaveSet& waveSet() const { return *document.waveSet(); }
    std::ptrdiff_t changedCount() const
    {
        return kWaveformCount - std::ranges::count(waveSet().waveforms, saw);
    }
    QPointF cell(int sector, int layer, int wave) const { return map.cellOf({sector, layer, wave}).center(); }
    void choose(const QString& button, const QString& item)
    {
        click(find(button));
        pickFromMenu(item);
    }
};

TEST_F(WaveSetEditing, ANewcomerDrawsOneSpectrumAndHearsItOnEveryKey)
{
    drag(bars, bars.pointOf(1, 0), bars.pointOf(31, 0));
    click(bars, bars.pointOf(2, 0.5));
    EXPECT_EQ(std::ranges::count(waveSet().at(4, 2, 4), 0.0F), kHarmonicCount - 2);
    document.setWantedEngine(EngineKind::Studio);
    for (const int key : {36, 60, 96}) {
        const Signal note = playNote(key).between(0.05, 0.3);
        const double first = note.amplitudeAt(keyToHz(key));
        EXPECT_NEAR(note.amplitudeAt(3 * keyToHz(key)) / first, 0.5, 0.02);
        EXPECT_LT(note.amplitudeAt(2 * keyToHz(key)) / first, 0.01);
    }
    document.undo();
    document.undo();
    EXPECT_EQ(changedCount(), 0);
}

TEST_F(WaveSetEditing, DrawingReachesExactlyTheSelection)
{
    drag(map, cell(1, 0, 3), cell(2, 1, 0));
    click(map, cell(4, 2, 4), Qt::ControlModifier);
    click(bars, bars.pointOf(5, 1));
    EXPECT_EQ(changedCount(), 3 * 2 + 1);
    EXPECT_EQ(waveSet().at(1, 1, 4)[5], 1);
    EXPECT_EQ(waveSet().at(4, 2, 4)[5], 1);
}

TEST_F(WaveSetEditing, WorksWithoutAMouse)
{
    pressKey(map, Qt::Key_Up);
    pressKey(bars, Qt::Key_Right);
    typeInto(bars, "-20");
    EXPECT_FLOAT_EQ(waveSet().at(2, 1, 0)[1], 0.1F);
    EXPECT_EQ(changedCount(), 1);
}

TEST_F(WaveSetEditing, ShapesInterpolateAlongTheMorphAndFillTheKeyboard)
{
    click(map, cell(2, 0, 4));
    choose("Shape", "Sine");
    choose("Interpolate", "Along the morph");
    click(find("Block"));
    choose("Fill", "Across the keyboard");
    EXPECT_FLOAT_EQ(waveSet().at(0, 0, 2)[1], 0.25);
    EXPECT_EQ(changedCount(), 4 * kSectorCount);
}

TEST_F(WaveSetEditing, TiltCanBeTurnedBackAndTheGeneratorSieves)
{
    typeInto(find("view.tiltTool"), "9");
    EXPECT_GT(waveSet().waveforms[0][31], waveSet().waveforms[0][0]);
    typeInto(find("view.tiltTool"), "0");
    EXPECT_EQ(changedCount(), 0);
    typeInto(find("view.sieve"), "1");
    EXPECT_NEAR(waveSet().waveforms[0][2], 1.0 / 3, 1e-4);
    EXPECT_EQ(waveSet().waveforms[0][3], 0);
}

TEST_F(WaveSetEditing, PastesWhatWasCopiedOrTypedAndNothingElse)
{
    click(map, cell(0, 0, 0));
    click(find("Randomise"));
    click(find("Copy"));
    click(map, cell(3, 1, 1));
    click(find("Paste"));
    EXPECT_EQ(waveSet().at(3, 1, 1), waveSet().at(0, 0, 0));
    for (const char* text : {"[200, 100, 50]", "1 2 three", "1 nan", "-1"}) {
        QGuiApplication::clipboard()->setText(text);
        click(find("Paste"));
        EXPECT_EQ(waveSet().at(3, 1, 1), (Spectrum{1, 0.5, 0.25})) << text;
    }
}

TEST_F(WaveSetEditing, ADescriptionBelongsToItsWaveform)
{
    click(map, cell(1, 1, 1));
    find("waveform.description").setFocus();
    typeLine("reedy");
    EXPECT_EQ(waveSet().descriptions, (std::map<int, std::string>{{waveformIndex(1, 1, 1), "reedy"}}));
    document.undo();
    EXPECT_TRUE(waveSet().descriptions.empty());
}

TEST_F(WaveSetEditing, ASharedWaveSetNamesItsOtherUserAndOffersACopy)
{
    EXPECT_FALSE(find("sharers").isVisible());
    document.edit("Share", [](Library& library) { duplicateItem(library, ItemKind::Patch, 0); });
    EXPECT_EQ(dynamic_cast<QLabel&>(find("sharers")).text(), "Also used by New patch 2");
    click(find("Make a copy"));
    choose("Shape", "Sine");
    EXPECT_EQ(instrumentOf(document.library(), document.library().patches[1]).waveSet.waveforms[0], saw);
    EXPECT_FALSE(find("sharers").isVisible());
}

TEST_F(WaveSetEditing, OverflowIsShownBeforeANoteIsPlayedAndFitCuresIt)
{
    const auto& bar = dynamic_cast<editor::HeadroomBar&>(find("headroom"));
    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -22; });
    ASSERT_TRUE(waitUntil([&] { return bar.headroomDb() >= 0; }));
    drag(bars, bars.pointOf(0, 1), bars.pointOf(31, 1));
    ASSERT_TRUE(waitUntil([&] { return bar.headroomDb() < -6; }));
    click(find("Fit"));
    EXPECT_TRUE(waitUntil([&] { return bar.headroomDb() >= 0 && bar.headroomDb() < 6; }));
}

TEST_F(WaveSetEditing, ClicksInChordsAreShownLongBeforeAnOverflow)
{
    const auto& bar = dynamic_cast<editor::HeadroomBar&>(find("headroom"));
    const double loudestDb = link::highestSafeGainDb(instrumentOf(document.library(), document.patch()));
    document.editPatch("Gain", [&](Patch& patch) { patch.gainDb = loudestDb - 1; });
    EXPECT_TRUE(waitUntil([&] { return bar.headroomDb().value_or(0) < -3; }));
}

TEST(ModulePreview, TheHarmonicsMarkedAsDroppedAreTheWeakAndTheTooHigh)
{
    Instrument instrument = newInstrument("Test");
    instrument.waveSet.waveforms.fill({1, 1, 0.01, 0, 0, 0, 0, 1});
    EXPECT_EQ(editor::droppedHarmonics(instrument, {.key = 69}), 0b100);
    EXPECT_EQ(editor::droppedHarmonics(instrument, {.key = 100}), 0b1000'0100);
}

} // namespace
} // namespace timbrel::test
