#include "editor/pages/modulation/modulation_page.h"
#include "editor/pages/modulation/route_reach.h"
#include "editor/pages/stage/stage_page.h"
#include "editor/widgets/control.h"
#include "tests/editor/support/editor_test.h"

#include <QCoreApplication>
#include <QLabel>

namespace timbrel::test {
namespace {

using ModulationPageTest = EditorTest;
using StagePageTest = EditorTest;

TEST_F(ModulationPageTest, ARouteIsBuiltByClicksAndHeardInStudioOnly)
{
    show<editor::ModulationPage>();
    click(find("Add route"));
    QCoreApplication::processEvents();
    click(find("route1.source"));
    pickFromMenu("Pedals and controllers");
    pickFromMenu("Other controller");
    typeInto(find("route1.controller"), "21");
    click(find("Route 1 target"));
    pickFromMenu("Voice");
    pickFromMenu("Voice pitch");
    typeInto(find("route1.depth"), "-50");
    EXPECT_EQ(document.patch().modulation,
              (std::vector<ModRoute>{{ModSource::Controller, ModSource::None, 21, -0.5, "voicePitch"}}));
    const QString reach = static_cast<editor::RouteReach&>(find("route1.reach")).words();
    EXPECT_TRUE(reach.contains("12") && reach.contains(" to 0")) << reach.toStdString();

    const auto& depth = static_cast<editor::Control&>(find("route1.depth"));
    EXPECT_TRUE(depth.whyInert().contains("Studio"));
    click(find("Switch to Studio"));
    EXPECT_TRUE(depth.whyInert().isEmpty());
    listen(0.1);
    synth.send(MidiMessage::control(0, 21, 127));
    EXPECT_NEAR(playNote(69).strongestHz(), 220, 0.1);
}

TEST_F(ModulationPageTest, RowsFollowRemovalUndoAndTheLimit)
{
    auto& page = show<editor::ModulationPage>();
    click(find("Add a common route"));
    pickFromMenu("Auto-pan");
    for (int route = 0; route < 40; ++route)
        click(find("Add route"));
    EXPECT_EQ(document.patch().modulation.size(), kMaxModRoutes);
    EXPECT_TRUE(page.reveal({.element = 0}));
    QCoreApplication::processEvents();
    click(find("Remove route 1"));
    EXPECT_EQ(document.patch().modulation[0].target, "morph");
    EXPECT_FALSE(find("route32.depth").isVisible());
    document.undo();
    EXPECT_EQ(document.patch().modulation[0].target, "voicePan");
    EXPECT_TRUE(page.reveal({.element = 15, .parameter = "depth"}));
    EXPECT_EQ(page.minimumSizeHint().boundedTo(editor::kSmallestPage), page.minimumSizeHint());
}

TEST_F(StagePageTest, DraggingThePadGivesTheModuleEngineATail)
{
    show<editor::StagePage>();
    const auto tail = [&] {
        synth.send(MidiMessage::noteOn(0, 60, 100));
        listen(0.1);
        synth.send(MidiMessage::noteOff(0, 60));
        return listen(0.5).between(0.4, 0.5).rms();
    };
    EXPECT_LT(tail(), 1e-4);
    QWidget& pad = find("stage.reverbDecaySeconds.pad");
    drag(pad, pointIn(pad, 0.5, 0.9), pointIn(pad, 0.7, 0.3));
    EXPECT_GT(document.stage().reverbDecaySeconds, 3);
    EXPECT_GT(tail(), 1e-3);
}

TEST_F(StagePageTest, AScaleIsHeardRememberedAndKeptWhenTheNextIsBad)
{
    const auto scale = folder.write("<b>fifths.scl", "Fifths\n1\n3/2\n");
    show<editor::StagePage>();
    click(find("Switch to Studio"));
    typeInto(find("stage.tuningHz"), "462");
    chooseNextFile(scale);
    click(find("Load scale…"));
    chooseNextFile(folder.write("a.kbm", "0\n0\n127\n60\n60\n200\n0\n"));
    click(find("Load map…"));

    listen(0.1);
    EXPECT_NEAR(playNote(61).strongestHz(), 315, 0.05);

    const Tuning loaded = document.tuning();
    document.setTuning({});
    auto& again = show<editor::StagePage>();
    EXPECT_EQ(document.tuning(), loaded);
    EXPECT_TRUE(again.takeFiles({folder.write("bad.SCL", "Bad\n2\n3/2\n")}));
    EXPECT_TRUE(std::exchange(failures, {}).join("").contains("bad.SCL: the scale announces 2 pitches"));
    EXPECT_EQ(document.tuning(), loaded);
    EXPECT_EQ(static_cast<QLabel&>(find("tuning.scale")).text(), "<b>fifths.scl");
    EXPECT_FALSE(again.takeFiles({folder / "note.wav"}));

    click(find("Equal temperament"));
    EXPECT_EQ(document.tuning(), Tuning{});
}

TEST_F(StagePageTest, AnMpeZoneWidensTheBendOfItsMembers)
{
    document.setWantedEngine(EngineKind::Studio);
    show<editor::StagePage>();
    click(find("stage.mpeZone"), pointIn(find("stage.mpeZone"), 0.85, 0.5));
    listen(0.01);
    synth.send(MidiMessage::bend(0, kBendCentre + 2048));
    EXPECT_NEAR(playNote(57).strongestHz(), 440, 0.1);
}

} // namespace
} // namespace timbrel::test
