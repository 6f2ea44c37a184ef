#include "editor/pages/body/body_graph.h"
#include "editor/pages/body/body_page.h"
#include "editor/pages/envelopes/envelope_graph.h"
#include "editor/pages/envelopes/envelope_list.h"
#include "editor/pages/envelopes/envelopes_page.h"
#include "editor/pages/voice/voice_page.h"
#include "editor/widgets/control.h"
#include "engine/model/validation.h"
#include "engine/studio/sources/registry.h"
#include "tests/editor/support/editor_test.h"

#include <QApplication>
#include <QLabel>

#include <random>

namespace timbrel::test {
namespace {

using BodyEditing = EditorTest;

TEST_F(BodyEditing, ADraggedBandMakesAFilterThatCutsItsHarmonic)
{
    show<editor::BodyPage>();
    auto& graph = dynamic_cast<editor::BodyGraph&>(find("bands"));
    const auto secondHarmonicDb = [this] {
        const Signal note = playNote(72).between(0.05, 0.3);
        return decibels(note.amplitudeAt(2 * keyToHz(72)) / note.amplitudeAt(keyToHz(72)));
    };
    const double before = secondHarmonicDb();
    drag(graph, graph.pointOf(1024, -9), graph.pointOf(1290, -9));
    ASSERT_NE(document.bodyFilter(), nullptr);
    EXPECT_EQ(document.bodyFilter()->gainsDb[18], -9);
    EXPECT_NEAR(secondHarmonicDb() - before, -9, 0.7);
    document.undo();
    EXPECT_TRUE(document.library().bodyFilters.empty());
}

TEST_F(BodyEditing, ABandFollowsALearntControllerWhileItsPageIsHidden)
{
    show<editor::BodyPage>();
    auto& graph = dynamic_cast<editor::BodyGraph&>(find("bands"));
    rightClick(graph, graph.pointOf(bandHz(20), 0));
    pickFromMenu("MIDI learn");
    shown->hide();
    synth.send(MidiMessage::control(0, 30, 0));
    listen(0.02);
    ASSERT_NE(document.bodyFilter(), nullptr);
    EXPECT_EQ(document.bodyFilter()->gainsDb[20], -12);
}

TEST(ModulePreview, FlagsASlopeThatTheModuleCannotFollow)
{
    BodyFilter filter{.name = "Steep", .slopes = FilterSlopes::Original};
    EXPECT_TRUE(editor::moduleResponseOf(filter).strays.none());
    filter.gainsDb.fill(-12);
    filter.gainsDb[4] = 12;
    const editor::BodyResponse response = editor::moduleResponseOf(filter);
    EXPECT_TRUE(response.strays[3] || response.strays[4]);
    EXPECT_FALSE(response.strays[20]);
    EXPECT_NEAR(response.points.back().db, -12, 0.1);
}

class EnvelopeEditing : public EditorTest {
protected:
    using Kind = editor::EnvelopeHandle::Kind;

    editor::EnvelopesPage& page = show<editor::EnvelopesPage>();
    editor::EnvelopeGraph& graph = dynamic_cast<editor::EnvelopeGraph&>(find("envelope"));

    QPointF handle(Kind kind, SectionId section) const
    {
        for (const editor::EnvelopeHandle& each : graph.handles())
            if (each.isSame({kind, section}))
                return each.point;
        throw std::logic_error("no such handle");
    }
    void choose(EnvelopeId envelope)
    {
        auto& list = dynamic_cast<editor::EnvelopeList&>(find("envelopeList"));
        click(list, list.rowOf(envelope).center());
    }
};

TEST_F(EnvelopeEditing, DraggingTheAttackToTheRightSlowsTheOnset)
{
    const QPointF from = handle(Kind::End, SectionId::Attack);
    drag(graph, from, from + QPointF(130, 1));
    const double attackSeconds = document.patch().sections[SectionId::Attack].lengthMs / 1000;
    EXPECT_GT(attackSeconds, 0.2);
    EXPECT_EQ(document.patch().envelopes[EnvelopeId::Amplitude].segments[SectionId::Attack].target, 1);
    const Signal note = playNote(69, attackSeconds + 0.1);
    EXPECT_LT(note.between(0, attackSeconds / 10).peak(), 0.45 * note.peak());
    document.undo();
    EXPECT_FALSE(document.isModified());
}

TEST_F(EnvelopeEditing, TheTimeKnobsGiveASlowStartAndALongEndWhateverTheRampsWere)
{
    for (const double rampMs : {0.0, 0.5, 3.0}) {
        document.editPatch("Set up", [rampMs](Patch& patch) {
            patch.sections = defaultSections();
            for (Segment& segment : patch.envelopes[EnvelopeId::Amplitude].segments)
                segment.timeMs = rampMs;
        });
        typeInto(find("attack.lengthMs"), "1.5 s");
        typeInto(find("release.lengthMs"), "3 s");
        synth.send(MidiMessage::noteOn(0, 69, 80));
        const Signal held = listen(1.6);
        synth.send(MidiMessage::noteOff(0, 69));
        const Signal released = listen(3.1);
        EXPECT_LT(held.between(0, 0.1).peak(), 0.35 * held.peak()) << rampMs;
        EXPECT_GT(held.between(1.2, 1.3).peak(), 0.9 * held.peak()) << rampMs;
        EXPECT_GT(released.between(0.5, 0.6).peak(), 0.2 * held.peak()) << rampMs;
        EXPECT_LT(released.between(2.8, 3).peak(), 0.01 * held.peak()) << rampMs;
    }
}

TEST_F(EnvelopeEditing, ThePitchEnvelopeIsTypedInSemitones)
{
    choose(EnvelopeId::Pitch);
    for (const char* id :
         {"pitch.initial", "pitch.attack.target", "pitch.decay.target", "pitch.sustain.target"})
        typeInto(find(id), "7");
    EXPECT_NEAR(playNote(57).between(0.1, 0.3).strongestHz(), keyToHz(64), 1.5);
}

TEST_F(EnvelopeEditing, ARaisedPointIsReachedWithinItsSection)
{
    choose(EnvelopeId::Morph);
    const QPointF from = handle(Kind::End, SectionId::Attack);
    drag(graph, from, {from.x(), 0});
    EXPECT_GT(editor::stretchesOf(document.patch(), EnvelopeId::Morph)[SectionId::Decay].startLevel, 0.98);
    doubleClick(graph, handle(Kind::End, SectionId::Attack));
    EXPECT_EQ(document.patch().envelopes[EnvelopeId::Morph].segments[SectionId::Attack].target, 0);
}

TEST_F(EnvelopeEditing, TheSustainLevelFollowsTheDecayAndTheReleaseDoesNot)
{
    const QPointF from = handle(Kind::End, SectionId::Decay);
    drag(graph, from, {from.x(), (from.y() + handle(Kind::End, SectionId::Release).y()) / 2});
    const auto& segments = document.patch().envelopes[EnvelopeId::Amplitude].segments;
    EXPECT_NEAR(segments[SectionId::Sustain].target, 0.5, 0.01);
    EXPECT_EQ(segments[SectionId::Release].target, 0);
}

TEST_F(EnvelopeEditing, NoDragMakesAnInvalidPatch)
{
    std::mt19937 random(2);
    std::uniform_real_distribution place(-0.5, 2.5);
    for (int step = 0; step < 90; ++step) {
        choose(kEnvelopeIds[step % kEnvelopeCount]);
        const auto handles = graph.handles();
        drag(graph, handles[random() % handles.size()].point,
             pointIn(graph, place(random), place(random) - 0.5));
        ASSERT_TRUE(validate(document.library(), studio::sourceCatalog()).empty()) << "step " << step;
    }
    EXPECT_TRUE(document.isModified());
}

TEST_F(EnvelopeEditing, SaysWhatIsIdleAndGoesToAPlace)
{
    const auto why = [this](const char* id) { return dynamic_cast<editor::Control&>(find(id)).whyInert(); };
    ASSERT_TRUE(page.reveal({.lfo = LfoId::Vibrato, .parameter = "rateHz"}));
    EXPECT_EQ(QApplication::focusWidget()->objectName(), "vibrato.rateHz");
    EXPECT_EQ(why("vibrato.rateHz"), "The LFO is off.");
    click(find("vibrato.enabled"));
    EXPECT_EQ(why("vibrato.rateHz"), "");
    EXPECT_TRUE(why("pitch.decay.target").contains("ignores the pitch envelope"));
    ASSERT_TRUE(
        page.reveal({.envelope = EnvelopeId::Morph, .section = SectionId::Decay, .parameter = "targetUp"}));
    EXPECT_EQ(QApplication::focusWidget()->objectName(), "morph.decay.targetUp");
}

using VoiceEditing = EditorTest;

TEST_F(VoiceEditing, DraggingTheBeatGraphAddsADetunedOscillator)
{
    show<editor::VoicePage>();
    drag(find("beat"), {10, 50}, {310, 50});
    EXPECT_EQ(document.patch().oscillators, 2);
    document.setWantedEngine(EngineKind::Studio);
    const Signal note = playNote(81).between(0.05, 0.3);
    EXPECT_NEAR(note.amplitudeAt(keyToHz(82)) / note.amplitudeAt(keyToHz(81)), 1, 0.05);
}

TEST_F(VoiceEditing, RenamingFollowsReferencesAndInertWordsAreListed)
{
    show<editor::VoicePage>();
    document.edit("Set up", [](Library& library) {
        library.patches[0].inertWords["spare"] = {1};
        library.performances.push_back({.name = "Solo", .parts = {{.patch = "New patch"}}});
    });
    find("patch.name").setFocus();
    pressKey(find("patch.name"), Qt::Key_A, Qt::ControlModifier);
    typeLine("<b>Reed");
    EXPECT_EQ(document.performance()->parts[0].patch, "<b>Reed");
    EXPECT_TRUE(dynamic_cast<QLabel&>(find("inertWords")).toolTip().contains("spare"));
}

TEST_F(VoiceEditing, TheOscillatorsAreIdleForAnotherSource)
{
    show<editor::VoicePage>();
    document.editPatch("Set up", [](Patch& patch) { patch.source = "sieve"; });
    for (const char* id : {"patch.oscillators", "patch.detuneMode", "patch.detune1Cents", "beat"}) {
        const auto* control = dynamic_cast<editor::Control*>(&find(id));
        EXPECT_TRUE(control ? !control->whyInert().isEmpty() : !find(id).isEnabled()) << id;
    }
    EXPECT_EQ(dynamic_cast<editor::Control&>(find("patch.randomDetuneCents")).whyInert(), "");
}

} // namespace
} // namespace timbrel::test
