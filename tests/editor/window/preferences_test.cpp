#include "editor/session/settings_dialog.h"
#include "editor/session/transport.h"
#include "engine/files/recording/recording.h"
#include "tests/editor/support/editor_test.h"
#include "tests/editor/support/fake_devices.h"
#include "tests/support/midi_bytes.h"

#include <QComboBox>
#include <QLabel>

namespace timbrel::test {
namespace {

class Settings : public EditorTest {
protected:
    /// What a program that starts with this settings file opens and plays with.
    void startWith(std::string_view content,
                   const std::function<void(editor::Context&, editor::Preferences&)>& check)
    {
        const auto file =
            editor::openSettings(folder.write("start" + std::to_string(++starts) + ".ini", content));
        editor::Context started(synth, *file);
        editor::Preferences preferences(started, devices, {});
        check(started, preferences);
        EXPECT_EQ(file->value("version"), editor::kSettingsVersion);
    }
    void choose(const QString& box, int steps)
    {
        for (int step = 0; step < steps; ++step)
            pressKey(find(box), Qt::Key_Down);
    }

    FakeDevices devices;
    int starts = 0;
};

TEST_F(Settings, TheFrozenFileStillMeansTheSame)
{
    startWith(
        textOf(sourcePath("tests/editor/data/settings-v1.ini")), [this](auto& started, auto& preferences) {
            EXPECT_EQ(devices.opened.back(), (editor::DeviceChoice{"alsa", "Card, USB", "Keys", 256, 44100}));
            EXPECT_EQ(preferences.input(), (realtime::InputFilter{4, -12}));
            EXPECT_EQ(started.document.stage(), (Stage{.volumeDb = -6, .reverbMix = 0.25}));
            EXPECT_EQ(started.document.engine(), EngineKind::Studio);
            EXPECT_EQ(started.midiLearn.controllerOf("patch.gainDb"), 21);
        });
}

TEST_F(Settings, ADamagedFileOrSenselessValuesGiveTheDefaults)
{
    using namespace std::string_view_literals;
    for (const std::string_view content :
         {"[devi\0\xff\xfe\n\x01\x02"sv,
          "[devices]\nbufferFrames=-1\nrateHz=7\n[input]\nchannel=99\n[stage]\nvolumeDb=nan\n"sv})
        startWith(content, [this](auto& started, auto& preferences) {
            EXPECT_EQ(devices.opened.back(), editor::DeviceChoice{});
            EXPECT_EQ(preferences.input(), realtime::InputFilter{});
            EXPECT_EQ(started.document.stage(), Stage{});
        });
}

TEST_F(Settings, ChoicesAreRememberedByNameButTheCommandLineIsNot)
{
    editor::Preferences preferences(context, devices, {.bufferFrames = 512});
    show<editor::SettingsDialog>(preferences, nullptr);
    EXPECT_EQ(dynamic_cast<QComboBox&>(find("Buffer")).currentText(), "512 frames");
    choose("Audio output", 2);
    choose("MIDI input", 1);
    choose("Program changes", 1);
    choose("Input channel", 3);
    EXPECT_EQ(devices.opened.back(), (editor::DeviceChoice{"jack", "System", "Keys", 512}));
    shown.reset();
    const editor::Preferences next(context, devices, {});
    EXPECT_EQ(next.devices(), (editor::DeviceChoice{"jack", "System", "Keys"}));
    EXPECT_EQ(next.input().channel, 2);
    EXPECT_FALSE(next.input().programChanges);
    EXPECT_EQ(editor::Preferences(context, devices, {.audioApi = "null"}).devices(),
              (editor::DeviceChoice{"null", "", "Keys"}));
}

TEST_F(Settings, TheDialogShowsTheBufferInUseAndOnlyALatencyThatIsKnown)
{
    editor::Preferences preferences(context, devices, {});
    const auto statusText = [&] {
        show<editor::SettingsDialog>(preferences, nullptr);
        return shown->findChild<QLabel*>("deviceStatus")->text();
    };
    devices.told = {.output = {"jack", "System"}, .bufferFrames = 1024, .rateHz = 48000};
    EXPECT_EQ(statusText(), "Playing through System on jack.");
    EXPECT_EQ(dynamic_cast<QComboBox&>(find("Buffer")).currentText(), "128 frames (1024 frames in use)");
    devices.told.latencySeconds = 0.064;
    EXPECT_TRUE(statusText().contains("about 64 ms"));
    shown.reset();
}

TEST_F(Settings, ARomThatHasGoneIsReportedAndTheRestStarts)
{
    settings.setValue("module/rom", editor::pathToQt(folder / "gone.bin"));
    const editor::Preferences preferences(context, devices, {});
    EXPECT_TRUE(std::exchange(failures, {}).join("").contains("gone.bin"));
    EXPECT_EQ(devices.opened.size(), 1);
}

Signal heardIn(const std::filesystem::path& path)
{
    const files::Recording recording = files::loadRecording(path);
    return {recording.samples, recording.rateHz};
}

class SongAndTape : public EditorTest {
protected:
    /// Half a second: controller 21, and A4 for half of it.
    std::filesystem::path song() const
    {
        return folder.write("a.mid", midiFile({MidiTrack()
                                                   .add(0, {0xB0, 21, 0})
                                                   .add(0, {0x90, 69, 100})
                                                   .add(240, {0x80, 69, 0})
                                                   .end(240)}));
    }

    FakeDevices devices;
    editor::Preferences preferences{context, devices, {}};
    std::optional<editor::Transport> transport{std::in_place, context, preferences, nullptr};
};

TEST_F(SongAndTape, ASongLoopsUntilStoppedAndTeachesNoController)
{
    context.midiLearn.learn("patch.gainDb");
    transport->playSong(song());
    EXPECT_NEAR(listen(1.25).between(1.03, 1.25).strongestHz(), 440, 1);
    EXPECT_EQ(context.midiLearn.controllerOf("patch.gainDb"), std::nullopt);
    transport->toggleSong();
    EXPECT_LT(listen(0.7).between(0.4, 0.7).peak(), 1e-3);
}

TEST_F(SongAndTape, ARecordingIsFinishedWhenTheProgramEnds)
{
    chooseNextFile(folder / "take.wav");
    transport->toggleRecording();
    synth.send(MidiMessage::noteOn(0, 69, 100));
    listen(0.5);
    transport.reset();
    const Signal take = heardIn(folder / "take.wav");
    EXPECT_NEAR(take.seconds(), 0.5, 0.001);
    EXPECT_NEAR(take.strongestHz(), 440, 1);
}

TEST_F(SongAndTape, RendersWithTheEditedSound)
{
    document.editPatch("Detune", [](Patch& patch) { patch.detune1Cents = 100; });
    onNextDialog([this](QWidget& dialog) {
        chooseNextFile(folder / "a.wav");
        acceptFile(dialog, song());
    });
    transport->chooseAndRender();
    waitForTasks();
    EXPECT_NEAR(heardIn(folder / "a.wav").strongestHz(), keyToHz(70), 1.5);
}

} // namespace
} // namespace timbrel::test
