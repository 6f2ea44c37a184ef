#include "tests/editor/support/window_test.h"

#include "editor/browser/library_actions.h"
#include "editor/dock/piano.h"
#include "editor/shell/page_stack.h"
#include "editor/shell/poll_timer.h"
#include "editor/widgets/control.h"
#include "engine/studio/sources/registry.h"

#include <QAction>
#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTextBrowser>
#include <QWindow>
#include <QtTest/qtestkeyboard.h>

namespace timbrel::test {
namespace {

class Window : public WindowTest {
protected:
    int voicesAfterRelease()
    {
        listen(0.35);
        return context.report().engine.voiceCount;
    }
};

class PaintCounter : public QObject {
public:
    PaintCounter() { qApp->installEventFilter(this); }
    bool eventFilter(QObject* /*receiver*/, QEvent* event) override
    {
        count += event->type() == QEvent::Paint ? 1 : 0;
        return false;
    }
    int count = 0;
};

TEST_F(Window, EveryPageFitsTheSmallestScreenAndEveryControlExplainsItself)
{
    for (const SourceSpec& source : studio::sourceCatalog()) {
        editor::addPatch(document, source.key);
        const QStringList titles = window->pages().titles();
        EXPECT_EQ(titles.contains("WaveSet"), source.key == kWaveSetSource);
        for (const QString& title : source.key == kWaveSetSource ? titles : titles.mid(0, 1)) {
            window->pages().showPage(title);
            QApplication::processEvents();
            EXPECT_EQ(window->size(), QSize(1280, 720)) << title.toStdString();
        }
    }
    for (QWidget* widget : window->findChildren<QWidget*>()) {
        const auto* control = dynamic_cast<editor::Control*>(widget);
        const bool silent = control
                                ? control->binding().spec->help.empty() || widget->accessibleName().isEmpty()
                                : qobject_cast<QPushButton*>(widget) && widget->toolTip().isEmpty();
        EXPECT_FALSE(silent) << widget->objectName().toStdString();
    }
}

TEST_F(Window, TheMousePlaysLouderLowOnAKeyAndSlidesWithoutSticking)
{
    document.setWantedEngine(EngineKind::Studio); // The module's limiter would narrow the difference.
    auto& piano = dynamic_cast<editor::Piano&>(find("piano"));
    const QRectF key = piano.keyRect(69);
    const auto levelAt = [&](double y) {
        mouseDown(piano, {key.center().x(), y});
        const Signal note = listen(0.25).between(0.1, 0.25);
        EXPECT_NEAR(note.strongestHz(), 440, 1);
        EXPECT_TRUE(piano.isLit(69));
        mouseUp(piano, key.center());
        return note.rms();
    };
    EXPECT_GT(levelAt(key.bottom() - 2), 1.5 * levelAt(key.top() + 2));
    drag(piano, key.center(), piano.keyRect(40).center());
    listen(0.4);
    EXPECT_EQ(context.report().engine.voiceCount, 0);
}

TEST_F(Window, LettersPlayButNotInATextFieldAndNoNoteSticks)
{
    QTest::keyPress(window, Qt::Key_H);
    EXPECT_NEAR(listen(0.25).strongestHz(), 440, 1);
    pressKey(*window, Qt::Key_X); // The octave and then the focus change under the held key.
    QWidget& search = find("search");
    search.setFocus();
    QTest::keyRelease(&search, Qt::Key_H);
    EXPECT_EQ(voicesAfterRelease(), 0);

    QTest::keyPress(&search, Qt::Key_A);
    EXPECT_EQ(voicesAfterRelease(), 0);
    EXPECT_EQ(dynamic_cast<QLineEdit&>(search).text(), "a");

    window->setFocus();
    QTest::keyPress(window, Qt::Key_A);
    EXPECT_EQ(voicesAfterRelease(), 1);
    QWidget other;
    other.show();
    other.activateWindow();
    ASSERT_TRUE(waitUntil([&] { return other.isActiveWindow(); }));
    EXPECT_EQ(voicesAfterRelease(), 0);
}

TEST_F(Window, TheComputersKeysGoByPlaceOnAnyLayout)
{
    const auto send = [&](QEvent::Type type, Qt::Key key, quint32 scanCode) {
        QKeyEvent event(type, key, Qt::NoModifier, scanCode, 0, 0);
        QApplication::sendEvent(window, &event);
    };
    window->setFocus();
    send(QEvent::KeyPress, Qt::Key_A, 24); // On AZERTY, A and Q have changed places.
    EXPECT_EQ(voicesAfterRelease(), 0);
    send(QEvent::KeyPress, Qt::Key_Q, 38);
    ASSERT_EQ(voicesAfterRelease(), 1);
    EXPECT_EQ(context.report().engine.voices[0].key, 60);
    send(QEvent::KeyRelease, Qt::Key_Q, 38);
    EXPECT_EQ(voicesAfterRelease(), 0);
}

TEST_F(Window, AKeyThatRepeatsUnmarkedHoldsOneNoteAndMovesOneOctave)
{
    const auto send = [&](QEvent::Type type, quint32 scanCode, quint64 ms) {
        QKeyEvent event(type, Qt::Key_unknown, Qt::NoModifier, scanCode, 0, 0);
        event.setTimestamp(ms);
        QApplication::sendEvent(window->windowHandle(), &event);
    };
    window->setFocus();
    constexpr quint32 octaveUp = 53;
    constexpr quint32 noteC = 38;
    for (quint64 ms = 100; const quint32 scanCode : {octaveUp, noteC}) {
        send(QEvent::KeyPress, scanCode, ms += 100);
        for (int repeat = 0; repeat < 3; ++repeat) {
            listen(0.04);
            send(QEvent::KeyRelease, scanCode, ms += 40);
            send(QEvent::KeyPress, scanCode, ms);
        }
    }
    listen(0.04);
    ASSERT_EQ(context.report().engine.voiceCount, 1);
    EXPECT_EQ(context.report().engine.voices[0].key, 72);
    EXPECT_EQ(context.report().engine.voices[0].section, SectionId::Sustain);
    send(QEvent::KeyRelease, noteC, 1000);
    EXPECT_TRUE(waitUntil([&] { return voicesAfterRelease() == 0; }));
}

TEST_F(Window, TurningThePageNeverPutsTheFocusInATextField)
{
    for (const QString& title : window->pages().titles()) {
        window->pages().showPage("WaveSet");
        find("harmonics").setFocus();
        window->pages().showPage(title);
        EXPECT_FALSE(window->focusWidget()->inherits("QLineEdit")) << title.toStdString();
    }
}

TEST_F(Window, TypingGoesToThePatchThatItWasBegunFor)
{
    editor::addPatch(document, kWaveSetSource);
    document.play(ItemKind::Patch, 0);
    window->pages().showPage("Voice");
    const auto type = [](const QString& text) {
        for (const QChar letter : text)
            QTest::keyClicks(QApplication::focusWidget(), QString(letter));
    };
    const auto control = [](Qt::Key key) {
        pressKey(*QApplication::focusWidget(), key, Qt::ControlModifier);
    };
    const std::vector<Patch>& patches = document.library().patches;

    find("patch.name").setFocus();
    control(Qt::Key_A);
    type("Kazoo");
    control(Qt::Key_Down);
    EXPECT_EQ(patches[0].name, "Kazoo");
    EXPECT_EQ(document.selection().patch, 1);

    find("patch.gainDb").setFocus();
    type("-1");
    control(Qt::Key_Up);
    find("patch.gainDb").setFocus();
    type("2");
    typeLine("");
    EXPECT_EQ(patches[1].gainDb, -1);
    EXPECT_EQ(patches[0].gainDb, 2);

    type("-3");
    pressKey(*QApplication::focusWidget(), Qt::Key_Escape);
    EXPECT_EQ(patches[0].gainDb, 2);
    type("-4");
    click(find("search"));
    EXPECT_EQ(patches[0].gainDb, -4);
    EXPECT_TRUE(find("search").hasFocus());

    document.markSaved();
    find("patch.gainDb").setFocus();
    type("-5");
    answerNextQuestion("Cancel");
    EXPECT_FALSE(window->close());
    EXPECT_EQ(patches[0].gainDb, -5);
}

TEST_F(Window, ThePitchWheelSpringsBackAndPanicSilences)
{
    synth.send(MidiMessage::noteOn(0, 69, 100));
    QWidget& wheel = find("bendWheel");
    mouseDown(wheel, pointIn(wheel, 0.5, 0));
    EXPECT_NEAR(listen(0.25).between(0.05, 0.25).strongestHz(), 493, 3);
    mouseUp(wheel, {});
    EXPECT_NEAR(listen(0.25).between(0.05, 0.25).strongestHz(), 440, 1);
    click(find("Panic"));
    EXPECT_LT(listen(0.15).between(0.1, 0.15).peak(), 1e-3);
}

TEST_F(Window, LiveProgramChangesActOnOnePatchOnly)
{
    editor::addPatch(document, kWaveSetSource);
    for (const MidiMessage message : {MidiMessage::program(0, 0), MidiMessage::program(0, 99)})
        synth.send(message);
    listen(0.02);
    EXPECT_EQ(document.selection().patch, 0);
    editor::addPerformance(document);
    synth.send(MidiMessage::program(0, 1));
    listen(0.02);
    EXPECT_EQ(document.selection().playing, ItemKind::Performance);
}

TEST_F(Window, AWarningLeadsToItsControlAndUndoHasItsShortcut)
{
    Library quiet = document.library();
    quiet.patches[0].gainDb = -22; // Or clicks in chords would be the first warning.
    document.reset(quiet);
    ASSERT_TRUE(waitUntil([this] { return !find("Module warnings").isVisible(); }));
    document.editPatch("Endless", [](Patch& patch) { patch.sections[SectionId::Release].lengthMs = 0; });
    ASSERT_TRUE(waitUntil([this] { return find("Module warnings").isVisible(); }));
    click(find("Module warnings"));
    pickFromMenu("");
    EXPECT_EQ(window->pages().currentTitle(), "Envelopes");
    EXPECT_EQ(window->focusWidget()->objectName(), "release.lengthMs");
    EXPECT_TRUE(window->windowTitle().contains("modified"));
    ASSERT_TRUE(waitUntil([this] { return window->isActiveWindow(); }));
    pressKey(*window, Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(window->windowTitle(), "Timbrel");
}

TEST_F(Window, SaysWhenTheModulesLimiterClicks)
{
    const auto playTriads = [this](int velocity) {
        for (int root = 48; root <= 66; root += 2)
            for (const int keyVelocity : {velocity, 0}) {
                for (const int step : {0, 4, 7})
                    context.synth.send(MidiMessage::noteOn(0, root + step, keyVelocity));
                listen(0.15);
            }
        return dynamic_cast<QLabel&>(find("message")).toolTip().contains("limiter overshot");
    };
    EXPECT_FALSE(playTriads(40));
    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -6; });
    EXPECT_TRUE(playTriads(127));
}

TEST_F(Window, TheGeneralMidiSwitchBringsInTheBandAndWithdrawsTheHint)
{
    const auto message = [this] { return dynamic_cast<QLabel&>(find("message")).toolTip(); };
    chooseNextFile(sourcePath("patches/band.mid"));
    const auto trigger = [this](const QString& text) {
        for (QAction* action : window->findChildren<QAction*>())
            if (action->text().remove('&').startsWith(text))
                action->trigger();
    };
    trigger("Loop a MIDI file");
    listen(0.1);
    EXPECT_TRUE(message().contains("General MIDI"));
    trigger("General MIDI songs");
    EXPECT_GT(listen(1).peak(), 0.01);
    EXPECT_EQ(message().toStdString(), "");
}

TEST_F(Window, SaysWhenNotesAreEndedEarlyToKeepUp)
{
    document.setWantedEngine(EngineKind::Studio);
    listen(0.1);
    const auto isSaidAfterOverload = [this] {
        for (int buffer = 0; buffer < 20; ++buffer) {
            listen(0.003);
            synth.reportLoad(2, 0.003);
        }
        return dynamic_cast<QLabel&>(find("message")).toolTip().contains("cannot keep up");
    };
    context.synth.send(MidiMessage::control(0, cc::kSustain, 127));
    context.synth.send(MidiMessage::noteOn(0, 60, 100));
    EXPECT_FALSE(isSaidAfterOverload());
    context.synth.send(MidiMessage::noteOff(0, 60));
    EXPECT_TRUE(isSaidAfterOverload());
}

TEST_F(Window, ShowsTheDevicesNoticeAndThenPaintsNothingInSilence)
{
    devices.told.notice = "The <JACK> server has gone.";
    ASSERT_TRUE(waitUntil(
        [this] { return dynamic_cast<QLabel&>(find("message")).text() == "The <JACK> server has gone."; }));
    PaintCounter paints;
    playNote(60, 0.1);
    listen(1.5);
    QApplication::processEvents();
    EXPECT_GT(paints.count, 0);
    // Background work paints once, whenever it ends. After that neither a poll nor a timer may.
    EXPECT_TRUE(waitUntil([&] {
        paints.count = 0;
        listen(0.1);
        QTest::qWait(300);
        return paints.count == 0;
    }));

    pressKey(*window, Qt::Key_F1);
    auto* help = window->findChild<QTextBrowser*>();
    EXPECT_TRUE(help->toPlainText().contains("MIDI learn"));
    ASSERT_TRUE(waitUntil([help] { return help->isActiveWindow(); }));
    pressKey(*help, Qt::Key_Escape);
    EXPECT_FALSE(help->isVisible());
}

using Polling = EditorTest;

TEST_F(Polling, SlowsDownInSilenceAndWakesWithTheFirstMessage)
{
    const editor::PollTimer timer(context);
    const int busyMs = timer.interval();
    listen(2.5);
    EXPECT_GT(timer.interval(), 2 * busyMs);
    synth.send(MidiMessage::control(0, cc::kModWheel, 1));
    listen(0.02);
    EXPECT_EQ(timer.interval(), busyMs);
}

} // namespace
} // namespace timbrel::test
