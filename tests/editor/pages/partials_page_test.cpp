#include "editor/browser/library_actions.h"
#include "editor/pages/partials/partials_page.h"
#include "editor/pages/partials/zone_map.h"
#include "editor/pages/partials/zone_strip.h"
#include "engine/model/validation.h"
#include "engine/studio/sources/partials/parameters.h"
#include "engine/studio/sources/registry.h"
#include "tests/editor/support/editor_test.h"

#include <random>

namespace timbrel::test {
namespace {

class PartialsPageTest : public EditorTest {
protected:
    PartialsPageTest()
    {
        editor::addPatch(document, kPartialsSource);
        show<editor::PartialsPage>();
    }

    const PartialSet& set() const
    {
        return *findNamed(document.library().partialSets, document.patch().partialSet);
    }
    const PartialZone& zone() const { return set().zones[0]; }
    editor::ZoneMap& map() const { return static_cast<editor::ZoneMap&>(find("partials.map")); }
    editor::ZoneStrip& strip() const { return static_cast<editor::ZoneStrip&>(find("partials.zones")); }

    void chooseTool(editor::ZoneTool tool) const
    {
        QWidget& tools = find("view.zoneTool");
        click(tools, pointIn(tools, (static_cast<double>(tool) + 0.5) / 4, 0.5));
    }

    void pick(const QString& button, const QString& item) const
    {
        click(find(button));
        pickFromMenu(item);
    }
};

TEST_F(PartialsPageTest, HasAControlForEveryParameterAndFitsTheSmallestWindow)
{
    for (const ParamSpec& spec : studio::partials::parameters())
        EXPECT_TRUE(shown->findChild<QWidget*>("partials." + editor::toQt(spec.key))) << spec.key;
    EXPECT_LE(shown->minimumSizeHint().width(), editor::kSmallestPage.width());
    EXPECT_LE(shown->minimumSizeHint().height(), editor::kSmallestPage.height());
}

TEST_F(PartialsPageTest, AnErasedPartialFallsSilentUnderAHeldNoteAndUndoBringsItBack)
{
    synth.send(MidiMessage::noteOn(0, 57, 100));
    const double before = listen(0.2).amplitudeAt(440);
    ASSERT_GT(before, 0.01);
    chooseTool(editor::ZoneTool::Erase);
    drag(map(), map().pointOf(1, 2), map().pointOf(2100, 2));
    listen(0.05);
    const Signal erased = listen(0.2);
    EXPECT_LT(erased.amplitudeAt(440), before / 100);
    EXPECT_NEAR(erased.amplitudeAt(8 * 220), before / 4, before / 50);
    document.undo();
    listen(0.05);
    EXPECT_NEAR(listen(0.2).amplitudeAt(440), before, before / 50);
}

TEST_F(PartialsPageTest, PaintingChangesOnlyWhatIsUnderTheBrush)
{
    chooseTool(editor::ZoneTool::Paint);
    typeInto(find("view.brushDb"), "-3");
    click(map(), map().pointOf(500, 40));
    EXPECT_EQ(zone().frames[editor::nearestFrame(zone(), 500)].levelsDb[39], -3);
    EXPECT_NEAR(zone().frameAt(500).levelsDb[9], -20, 0.3);
    EXPECT_NEAR(zone().frameAt(200).levelsDb[39], -32, 0.6);
    EXPECT_NEAR(zone().frameAt(900).levelsDb[39], -32, 0.6);
    chooseTool(editor::ZoneTool::Smooth);
    click(map(), map().pointOf(500, 40));
    EXPECT_LT(zone().frameAt(500).levelsDb[39], -6);
}

TEST_F(PartialsPageTest, APartialIsDraggedPastItsNeighboursWithItsLevels)
{
    const Library before = document.library();
    click(map(), map().pointOf(100, 1));
    EXPECT_TRUE(document.library() == before);
    drag(map(), map().pointOf(100, 1), map().pointOf(100, 3.5));
    EXPECT_NEAR(zone().ratios[2], 3.5, 0.2);
    EXPECT_EQ(zone().frames[0].levelsDb[2], 0);
    typeInto(find("zone.ratio"), "0.5");
    EXPECT_EQ(zone().ratios[0], 0.5);
    document.undo();
    document.undo();
    EXPECT_TRUE(document.library() == before);
}

TEST_F(PartialsPageTest, BarsEditThePageOfThePickedPartial)
{
    typeInto(find("view.partial"), "40");
    typeInto(find("partials.bars"), "-7");
    EXPECT_EQ(zone().frames[0].levelsDb[32], -7);
}

TEST_F(PartialsPageTest, ZonesMoveAndKeepTheirPitchInAKit)
{
    drag(strip(), strip().pointOf(60, 100), strip().pointOf(48, 100));
    EXPECT_EQ(std::pair(zone().key, zone().velocity), std::pair(48, 100));
    EXPECT_EQ(zone().ratios[0], 1);
    click(find("partialSet.layout"), pointIn(find("partialSet.layout"), 0.9, 0.5));
    typeInto(find("zone.key"), "36");
    EXPECT_NEAR(playNote(36).strongestHz(), keyToHz(48), 0.1);
}

TEST_F(PartialsPageTest, ShowsTheZoneOfTheNoteThatIsPlayed)
{
    pick("Start from", "String");
    ASSERT_EQ(document.library().partialSets.size(), 1U);
    synth.send(MidiMessage::noteOn(0, 95, 20));
    listen(0.05);
    typeInto(find("zone.gainDb"), "-33");
    for (const auto& each : set().zones.all())
        EXPECT_EQ(each->gainDb == -33, each->key == 96 && each->velocity == 20);
}

TEST_F(PartialsPageTest, NoGestureLeavesTheLibraryInvalid)
{
    pick("Start from", "Bar");
    const Library before = document.library();
    std::mt19937 random(3);
    const auto anywhere = [&](const QWidget& widget) {
        std::uniform_real_distribution share(-0.1, 1.1);
        const double across = share(random);
        return pointIn(widget, across, share(random));
    };
    for (int step = 0; step < 40; ++step) {
        chooseTool(static_cast<editor::ZoneTool>(random() % 4));
        for (const char* id :
             {"partials.map", "partials.bars", "partials.zones", "view.zoneLayer", "zone.held"}) {
            const QPointF from = anywhere(find(id));
            if (random() % 2 == 0)
                drag(find(id), from, anywhere(find(id)));
        }
        for (const Problem& problem : validate(document.library(), studio::sourceCatalog()))
            FAIL() << step << ": " << problem.message;
    }
    EXPECT_FALSE(document.library() == before);
    while (document.undoLabel() != "Start afresh")
        document.undo();
    EXPECT_TRUE(document.library() == before);
}

} // namespace
} // namespace timbrel::test
