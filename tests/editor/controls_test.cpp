#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/xy_pad.h"
#include "engine/model/error.h"
#include "tests/editor/support/editor_test.h"

#include <QAccessible>
#include <QApplication>

namespace timbrel::test {
namespace {

class Controls : public EditorTest {
protected:
    Controls()
    {
        const auto control = [this](std::string_view key) {
            return editor::makeControl(context, editor::bindPatch(document, key));
        };
        auto panel = std::make_unique<editor::Panel>(
            "Test", editor::row({control("gainDb"), control("glide"), control("voiceMode"),
                                 new editor::XyPad(context, editor::bindPatch(document, "detune1Cents"),
                                                   editor::bindPatch(document, "detune2Cents"))}));
        panel->resize(400, 160);
        showWidget(std::move(panel));
    }

    editor::Control& control(const QString& key)
    {
        return dynamic_cast<editor::Control&>(find("patch." + key));
    }
};

TEST_F(Controls, ADragIsOneUndoStepAndIsHeardUnderAHeldNote)
{
    typeInto(control("gainDb"), "-12"); // Below the module's limiter.
    document.markSaved();
    synth.send(MidiMessage::noteOn(0, 57, 100));
    const double before = listen(0.3).between(0.2, 0.3).rms();
    drag(control("gainDb"), {30, 30}, {30, 80});
    EXPECT_NEAR(document.patch().gainDb, -12 - 42.0 / 4, 0.01);
    EXPECT_NEAR(decibels(listen(0.3).between(0.2, 0.3).rms() / before), -10.5, 1);
    document.undo();
    EXPECT_EQ(document.patch().gainDb, -12);
    EXPECT_FALSE(document.isModified());
}

TEST_F(Controls, TakeTypedValuesAndRefuseNonsense)
{
    typeInto(control("gainDb"), "-3,5 dB");
    EXPECT_EQ(document.patch().gainDb, -3.5);
    typeInto(control("gainDb"), "loud");
    EXPECT_EQ(document.patch().gainDb, -3.5);
    EXPECT_EQ(QApplication::focusWidget()->objectName(), "typedEntry");
    typeInto(control("voiceMode"), "mono");
    EXPECT_EQ(document.patch().voiceMode, VoiceMode::Mono);
}

TEST_F(Controls, WorkFromTheKeyboardAndResetOnADoubleClick)
{
    pressKey(control("gainDb"), Qt::Key_Up);
    EXPECT_NEAR(document.patch().gainDb, -13.58, 0.001);
    doubleClick(control("gainDb"), {30, 30});
    EXPECT_EQ(document.patch().gainDb, 0);
    pressKey(control("glide"), Qt::Key_Space);
    EXPECT_TRUE(document.patch().glide);
    click(control("voiceMode"));
    pickFromMenu("Mono legato");
    EXPECT_EQ(document.patch().voiceMode, VoiceMode::Legato);
}

TEST_F(Controls, SayTheirValueAndWhenTheyDoNothing)
{
    EXPECT_TRUE(control("gainDb").tip().contains("Gain: -14 dB"));
    const QAccessibleInterface* spoken = QAccessible::queryAccessibleInterface(&control("gainDb"));
    EXPECT_EQ(spoken->text(QAccessible::Name), "Gain");
    EXPECT_EQ(spoken->text(QAccessible::Value), "-14 dB");
    EXPECT_TRUE(control("voiceMode").tip().contains("Does nothing in the Module engine"));
    document.setWantedEngine(EngineKind::Studio);
    EXPECT_TRUE(control("voiceMode").whyInert().isEmpty());
    EXPECT_TRUE(control("voiceMode").tip().contains("the hardware ignores it"));
}

TEST_F(Controls, LearnAControllerAndRememberIt)
{
    rightClick(control("gainDb"), {5, 5});
    pickFromMenu("MIDI learn");
    for (const int value : {10, 127, 0}) {
        synth.send(MidiMessage::control(3, 21, value));
        listen(0.02);
    }
    EXPECT_EQ(document.patch().gainDb, -30);
    document.undo();
    EXPECT_EQ(document.patch().gainDb, -14);
    EXPECT_EQ(editor::MidiLearn(document, settings).controllerOf("patch.gainDb"), 21);
}

TEST_F(Controls, ThePadMovesTwoValuesInOneStep)
{
    QWidget& pad = find("patch.detune1Cents.pad");
    drag(pad, pointIn(pad, 0.5, 0.5), pointIn(pad, 1, 0));
    EXPECT_NEAR(document.patch().detune1Cents, 100, 1e-6);
    EXPECT_NEAR(document.patch().detune2Cents, 100, 1e-6);
    document.undo();
    EXPECT_FALSE(document.isModified());
}

using BackgroundTasks = EditorTest;

TEST_F(BackgroundTasks, FinishUnlessCancelledAndShowWhatTheyThrow)
{
    int finished = 0;
    context.tasks.run("Quick", [&](editor::Task&) { return [&] { finished += 1; }; });
    const auto endless = context.tasks.run("Endless", [&](editor::Task& task) {
        while (task.advance(0.5))
            std::this_thread::yield();
        return [&] { finished += 10; };
    });
    context.tasks.run("Broken", [](editor::Task&) -> editor::Tasks::Finish { throw Error("no such file"); });
    endless->cancel();
    waitForTasks();
    EXPECT_EQ(finished, 1);
    EXPECT_EQ(std::exchange(failures, {}), QStringList{"no such file"});
}

} // namespace
} // namespace timbrel::test
