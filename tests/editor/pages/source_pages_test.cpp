#include "editor/page/source/convert_dialog.h"
#include "editor/pages/beeper/beeper_page.h"
#include "editor/pages/morph/morph_page.h"
#include "editor/pages/sieve/sieve_page.h"
#include "editor/pages/sieve/stretch_ruler.h"
#include "engine/studio/sources/registry.h"
#include "tests/editor/support/editor_test.h"

#include <QLabel>
#include <QTest>

namespace timbrel::test {
namespace {

class SourcePages : public EditorTest {
protected:
    void load(const std::string& source, const SourceValues& values)
    {
        document.reset(
            {.patches = {{.name = "Test", .source = source, .sourceValues = values, .gainDb = -12}}});
    }

    template <typename SomePage>
    SomePage& open(const std::string& source, const SourceValues& values = {})
    {
        load(source, values); // In a template, that expression crashes g++ 12.
        return show<SomePage>();
    }

    static const SourceSpec& sourceOf(const Patch& patch)
    {
        return *findSource(studio::sourceCatalog(), patch.source);
    }

    double setting(std::string_view key) const
    {
        return sourceValue(document.patch(), *findSpec(sourceOf(document.patch()).parameters, key));
    }

    void expectCompleteAndSmallEnough(const editor::Page& page) const
    {
        for (const ParamSpec& spec : sourceOf(document.patch()).parameters) {
            const QString id = editor::toQt(document.patch().source) + '.' + editor::toQt(spec.key);
            EXPECT_TRUE(page.findChild<QWidget*>(id) || spec.key == "waveX" || spec.key == "waveY")
                << spec.key;
        }
        EXPECT_LE(page.minimumSizeHint().width(), editor::kSmallestPage.width());
        EXPECT_LE(page.minimumSizeHint().height(), editor::kSmallestPage.height());
    }

    double heardHz()
    {
        listen(0.1);
        return listen(0.2).strongestHz();
    }

    static void clickIn(QWidget& dialog, const QString& id) { click(*dialog.findChild<QWidget*>(id)); }
};

TEST_F(SourcePages, HaveAControlForEveryParameterAndFitTheSmallestWindow)
{
    expectCompleteAndSmallEnough(open<editor::SievePage>("sieve"));
    expectCompleteAndSmallEnough(open<editor::BeeperPage>("beeper"));
    expectCompleteAndSmallEnough(open<editor::MorphPage>("morph"));
}

TEST_F(SourcePages, TheSieveDisplayFollowsEverySoundingNote)
{
    open<editor::SievePage>("sieve",
                            {{"partials", 4}, {"ampSource", indexOf(ModSource::Velocity)}, {"delay", 0.2}});
    const auto& graph = static_cast<editor::PartialsGraph&>(find("sieve.partialsGraph"));
    EXPECT_EQ(graph.lines().size(), 4U);
    synth.send(MidiMessage::noteOn(0, 69, 127));
    listen(0.2);
    ASSERT_EQ(graph.lines().size(), 2U);
    EXPECT_NEAR(graph.lines()[1].hz, 880, 0.01);
    synth.send(MidiMessage::noteOn(0, 45, 127));
    listen(0.5);
    EXPECT_EQ(graph.lines().size(), 8U);

    click(find("Reset voices"));
    listen(0.05);
    EXPECT_EQ(graph.lines().size(), 2U);
}

TEST_F(SourcePages, DraggingTheSieveDisplaySetsCountAndTiltInOneStep)
{
    open<editor::SievePage>("sieve");
    QWidget& graph = find("sieve.partialsGraph");
    drag(graph, pointIn(graph, 0.8, 0.2), pointIn(graph, 0.3, 0.6));
    EXPECT_LT(setting("partials"), 3);
    EXPECT_LT(setting("tilt"), -0.7);
    EXPECT_LT(playNote(69).amplitudeAt(4 * 440), 1e-5);
    document.undo();
    EXPECT_TRUE(document.patch().sourceValues.empty());
}

TEST_F(SourcePages, AClickNearAStretchMarkerLandsOnIt)
{
    open<editor::SievePage>("sieve");
    auto& ruler = static_cast<editor::StretchRuler&>(find("sieve.stretch"));
    click(ruler, {ruler.xOf(1.5) + 3, 16});
    EXPECT_DOUBLE_EQ(setting("stretch"), 1.5);
    const Signal note = playNote(69);
    EXPECT_GT(note.amplitudeAt(1100), 100 * note.amplitudeAt(880));

    drag(ruler, {ruler.xOf(0.8), 16}, {ruler.xOf(-0.4), 16});
    EXPECT_NEAR(setting("stretch"), -0.4, 0.02);
    document.undo();
    EXPECT_DOUBLE_EQ(setting("stretch"), 1.5);
}

TEST_F(SourcePages, AControlThatDoesNothingSaysWhy)
{
    open<editor::SievePage>("sieve");
    const auto& ratio = static_cast<editor::Control&>(find("sieve.syncRatio"));
    EXPECT_EQ(ratio.whyInert(), "Sync is off.");
    click(find("sieve.sync"));
    EXPECT_EQ(ratio.whyInert(), "");
}

TEST_F(SourcePages, TheBeeperLanesShowThePlayedChannelsAndTheirMix)
{
    open<editor::BeeperPage>("beeper");
    const auto shareOn = [&](const QString& lane) {
        const QPolygonF trace = static_cast<editor::PulseLane&>(find("beeper.lane" + lane)).trace();
        double area = 0;
        for (qsizetype i = 1; i < trace.size(); ++i)
            area += (trace[i].x() - trace[i - 1].x()) * trace[i].y();
        return area / trace.last().x();
    };
    click(find("view.laneSpan"), pointIn(find("view.laneSpan"), 0.9, 0.5));
    synth.send(MidiMessage::noteOn(0, 69, 100));
    synth.send(MidiMessage::noteOn(0, 73, 100));
    listen(0.1);
    EXPECT_NEAR(shareOn("2"), 0.5, 0.02);
    EXPECT_EQ(shareOn("3"), 0);
    EXPECT_NEAR(shareOn("Mix"), 0.75, 0.02);

    click(find("beeper.mix"), pointIn(find("beeper.mix"), 0.9, 0.8));
    drag(find("beeper.lane1"), {200, 20}, {136, 20});
    listen(0.1);
    EXPECT_NEAR(setting("duty1Percent"), 25, 0.5);
    EXPECT_NEAR(shareOn("Mix"), (0.25 + 0.5) / 4, 0.02);
}

TEST_F(SourcePages, TheMorphWavePadBlendsWhatIsHeard)
{
    open<editor::MorphPage>("morph");
    const double centre = playNote(69).between(0.1, 0.3).amplitudeAt(440);
    QWidget& pad = find("morph.waveX.pad");
    drag(pad, pointIn(pad, 0.5, 0.5), pointIn(pad, 0, 0));
    EXPECT_NEAR(playNote(69).between(0.1, 0.3).amplitudeAt(440) / centre, 0.095 / 0.399, 0.01);
}

TEST_F(SourcePages, ThePitchPadPlaysWithoutEditingAndSpringsBack)
{
    open<editor::MorphPage>("morph", {{"smoothing", 0}});
    QWidget& pad = find("morph.pitchPad");
    mouseDown(pad, pointIn(pad, 0.55, 0));
    EXPECT_NEAR(heardHz(), 880, 0.1);
    mouseMove(pad, pointIn(pad, 1, 1));
    EXPECT_NEAR(heardHz(), keyToHz(59), 0.1);
    mouseUp(pad, pointIn(pad, 1, 1));
    listen(0.4);
    EXPECT_EQ(context.report().engine.voiceCount, 0);
    EXPECT_NEAR(playNote(69).strongestHz(), 440, 0.1);
    EXPECT_FALSE(document.isModified());
}

TEST_F(SourcePages, ThePitchPadPlaysFromTheKeyboardAndStopsWhenHidden)
{
    auto& page = open<editor::MorphPage>("morph", {{"smoothing", 0}});
    QWidget& pad = find("morph.pitchPad");
    QTest::keyPress(&pad, Qt::Key_Space);
    pressKey(pad, Qt::Key_Up);
    EXPECT_NEAR(heardHz(), keyToHz(70), 0.1);

    QWidget& vibrato = find("Hold vibrato");
    const double steady = listen(0.3).amplitudeAt(keyToHz(70));
    mouseDown(vibrato, pointIn(vibrato, 0.5, 0.5));
    EXPECT_LT(listen(0.3).amplitudeAt(keyToHz(70)), 0.7 * steady);
    mouseUp(vibrato, pointIn(vibrato, 0.5, 0.5));
    EXPECT_NEAR(heardHz(), keyToHz(70), 0.1);

    page.hide();
    listen(0.4);
    EXPECT_EQ(context.report().engine.voiceCount, 0);
}

TEST_F(SourcePages, SwitchingADegreeMakesACustomScale)
{
    open<editor::MorphPage>("morph");
    click(find("morph.snap"));
    EXPECT_NEAR(playNote(72).strongestHz(), 528, 0.1);
    QWidget& mask = find("morph.customScale");
    click(mask, pointIn(mask, 3.5 / 12, 0.5));
    EXPECT_NEAR(playNote(72).strongestHz(), 550, 0.1);
    pressKey(mask, Qt::Key_Right);
    pressKey(mask, Qt::Key_Space);
    EXPECT_NEAR(playNote(72).strongestHz(), 495, 0.1);
}

TEST_F(SourcePages, AMorphFunctionCanBeGivenAnotherController)
{
    open<editor::MorphPage>("morph");
    typeInto(find("morph.coarseCc"), "71");
    listen(0.01);
    synth.send(MidiMessage::control(0, 71, 127));
    EXPECT_NEAR(playNote(69).strongestHz(), 880, 0.1);
}

TEST_F(SourcePages, ConvertingAddsAWaveSetPatchInOneUndoStep)
{
    open<editor::SievePage>("sieve", {{"stretch", 1.1}});
    onNextDialog([](QWidget& dialog) { clickIn(dialog, "Cancel"); });
    click(find("convert"));
    EXPECT_FALSE(document.isModified());

    onNextDialog([](QWidget& dialog) {
        EXPECT_TRUE(dialog.findChild<QLabel*>("convert.losses")->text().contains("Stretch"));
        pressKey(*dialog.findChild<QWidget*>("view.to"), Qt::Key_End);
        clickIn(dialog, "Add WaveSet patch");
    });
    click(find("convert"));
    ASSERT_TRUE(document.patch().usesWaveSet());
    EXPECT_EQ(document.patch().name, "Test WaveSet");
    EXPECT_EQ(document.engine(), EngineKind::Module);
    EXPECT_NEAR(playNote(69).strongestHz(), 440, 1);
    document.undo();
    EXPECT_EQ(document.library().patches.size(), 1U);
}

TEST_F(SourcePages, APatchSetGetsConvertedCopiesOfWhatTheModuleCannotPlay)
{
    document.reset({.patches = {{.name = "Zx", .source = "beeper"}},
                    .performances = {{.name = "Solo", .parts = {{.patch = "Zx"}}}},
                    .patchSets = {{.name = "Set", .patches = {"Zx", "Zx"}, .performances = {"Solo"}}}});
    onNextDialog([](QWidget& dialog) { clickIn(dialog, "Cancel"); });
    EXPECT_FALSE(editor::offerConversions(context, nullptr, 0));
    onNextDialog([](QWidget& dialog) { clickIn(dialog, "Add WaveSet patch"); });
    EXPECT_TRUE(editor::offerConversions(context, nullptr, 0));
    EXPECT_TRUE(reasonsForStudio(soundOf(document.library(), document.library().patchSets[0])).empty());
    EXPECT_EQ(document.library().patches.size(), 2U);
}

} // namespace
} // namespace timbrel::test
