#include "app/devices/audio_output.h"
#include "app/devices/midi_inputs.h"
#include "engine/model/library_edits.h"
#include "tests/support/heap_watch.h"
#include "tests/support/measure.h"

#include <RtAudio.h>
#include <RtMidi.h>
#include <gmock/gmock.h>

namespace timbrel::app {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class AlsaOutput : public testing::Test {
protected:
    AlsaOutput()
    {
        RtAudio::devices = {{129, {"Microphone", 0}}, {130, {"HDMI"}}, {131, {"USB Audio", 2, true}}};
        RtAudio::devicesAreBusy = false;
        synth.setSound(soundOf(newInstrument("Saw")), EngineKind::Module);
    }

    void open(const editor::DeviceChoice& choice)
    {
        output.choose(choice);
        output.connect();
    }

    double pitchOfA4Hz()
    {
        synth.send(MidiMessage::noteOn(0, 69, 100));
        std::vector<float> samples;
        while (samples.size() < 16000)
            std::ranges::copy(RtAudio::running->pull(), std::back_inserter(samples));
        return test::Signal(samples, output.stream()->rateHz).strongestHz();
    }

    realtime::Synth synth;
    AudioOutput output{synth};
};

TEST_F(AlsaOutput, TakesTheDefaultDeviceAtItsOwnRateAndTheBufferItGrants)
{
    EXPECT_EQ(listAudioOutputs(),
              (std::vector<editor::AudioOutputName>{{"alsa", "HDMI"}, {"alsa", "USB Audio"}}));
    open({.bufferFrames = 16});
    EXPECT_EQ(output.stream()->name.device, "USB Audio");
    EXPECT_EQ(output.stream()->rateHz, 44100);
    EXPECT_EQ(output.stream()->bufferFrames, 64);
    EXPECT_NEAR(pitchOfA4Hz(), 440, 0.5);
    RtAudio::running->pull(RTAUDIO_OUTPUT_UNDERFLOW);
    EXPECT_EQ(output.dropouts(), 1);
}

TEST_F(AlsaOutput, TheCallbackNeitherAllocatesNorFreesWhilePatchesAreSwapped)
{
    open({});
    const std::size_t ofTheFake = test::heapCallsDuring([] { const std::vector<float> buffer(256); });
    for (int i = 0; i < 200; ++i) {
        synth.setSound(soundOf(newInstrument(std::to_string(i))),
                       i / 50 % 2 == 0 ? EngineKind::Module : EngineKind::Studio);
        synth.send(MidiMessage::noteOn(0, 30 + i % 60, 100));
        ASSERT_EQ(test::heapCallsDuring([] { RtAudio::running->pull(); }), ofTheFake);
    }
    EXPECT_GT(synth.poll().engine.voiceCount, 0);
}

TEST_F(AlsaOutput, ABusyOrUnknownDeviceGivesTheNullOutputAndTheCause)
{
    open({.audioDevice = "Tuba"});
    EXPECT_THAT(output.notice(), HasSubstr("no device called \"Tuba\""));
    RtAudio::devicesAreBusy = true;
    open({.audioDevice = "HDMI"});
    EXPECT_EQ(output.stream()->name.api, "null");
    EXPECT_THAT(output.notice(), HasSubstr("alsa: Device or resource busy"));
}

TEST_F(AlsaOutput, AnUnpluggedDeviceIsFoundAgainByName)
{
    open({.audioDevice = "USB"});
    EXPECT_FALSE(output.isBroken());
    RtAudio::running->unplug();
    ASSERT_TRUE(output.isBroken());
    output.abandon();
    output.connect();
    EXPECT_THAT(output.notice(), HasSubstr("has stopped"));
    RtAudio::devices[132] = {"USB Audio", 2, false, 96000};
    output.connect();
    EXPECT_EQ(output.notice(), "");
    EXPECT_NEAR(pitchOfA4Hz(), 440, 0.5);
}

class AlsaSequencer : public testing::Test {
protected:
    AlsaSequencer()
    {
        RtMidi::hasSequencer = true;
        RtMidi::ports = {"Midi Through:Midi Through Port-0 14:0"};
    }

    void look()
    {
        inputs.offerPorts();
        inputs.followPorts();
    }

    std::vector<MidiMessage> played()
    {
        std::array<float, 64> left{};
        std::array<float, 64> right{};
        synth.render({left, right}, realtime::Clock::now());
        const auto messages = synth.poll().newMidi;
        return {messages.begin(), messages.end()};
    }

    realtime::Synth synth;
    MidiInputs inputs{synth};
};

TEST_F(AlsaSequencer, WithoutOneItSaysSo)
{
    RtMidi::hasSequencer = false;
    look();
    EXPECT_THAT(inputs.notice(), HasSubstr("neither an ALSA sequencer"));
}

TEST_F(AlsaSequencer, AKeyboardThatIsPluggedInPlaysAndSoDoesOurOwnPort)
{
    look();
    EXPECT_THAT(inputs.notice(), HasSubstr("No MIDI keyboard"));
    RtMidi::ports.emplace_back("Keys 49:Keys 49 MIDI 1 24:0");
    look();
    EXPECT_EQ(inputs.notice(), "");
    RtMidiIn::sendFrom("Timbrel:in", {0xC1, 5});
    RtMidiIn::sendFrom(RtMidi::ports[1], {0x90, 60, 100});
    EXPECT_THAT(played(), ElementsAre(MidiMessage::program(1, 5), MidiMessage::noteOn(0, 60, 100)));
}

TEST_F(AlsaSequencer, AKeyboardThatVanishesLetsGoAndReturnsUnderAnotherNumber)
{
    RtMidi::ports.emplace_back("Keys 49:Keys 49 MIDI 1 24:0");
    look();
    inputs.choose(inputs.available().back());
    look();
    EXPECT_THAT(inputs.connected(), ElementsAre("Keys 49:Keys 49 MIDI 1"));
    RtMidiIn::sendFrom(RtMidi::ports[1], {0x90, 60, 100});
    RtMidiIn::sendFrom(RtMidi::ports[1], {0xB0, 64, 127});
    played();
    RtMidi::ports.pop_back();
    look();
    EXPECT_THAT(played(), ElementsAre(MidiMessage::noteOff(0, 60), MidiMessage::control(0, 64, 0)));
    EXPECT_THAT(inputs.notice(), HasSubstr("Waiting"));
    RtMidi::ports.insert(RtMidi::ports.begin(), "Keys 49:Keys 49 MIDI 1 28:0");
    look();
    RtMidiIn::sendFrom(RtMidi::ports[0], {0x90, 62, 100});
    EXPECT_THAT(played(), ElementsAre(MidiMessage::noteOn(0, 62, 100)));
}

TEST(MidiBytes, OnlyWholeChannelMessagesAndTheClockCount)
{
    using Bytes = std::vector<std::uint8_t>;
    EXPECT_EQ(midiMessageFrom(Bytes{0xF8}), MidiMessage{kMidiClock});
    for (const Bytes& bytes :
         {Bytes{}, Bytes{60, 100}, Bytes{0x90, 60}, Bytes{0x90, 200, 1}, Bytes{0xF0, 1, 0xF7}, Bytes{0xFE}})
        EXPECT_EQ(midiMessageFrom(bytes), std::nullopt);
}

} // namespace
} // namespace timbrel::app
