#include "app/devices/audio_output.h"
#include "app/devices/midi_inputs.h"
#include "engine/model/library_edits.h"
#include "tests/support/heap_watch.h"
#include "tests/support/measure.h"

#include <RtAudio.h>
#include <RtMidi.h>
#include <gmock/gmock.h>

#include <thread>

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

    double pitchOfA4Hz() { return playA4().strongestHz(); }

    test::Signal playA4()
    {
        synth.send(MidiMessage::noteOn(0, 69, 100));
        std::vector<float> samples;
        while (samples.size() < 16000)
            std::ranges::copy(RtAudio::running->pull(), std::back_inserter(samples));
        return test::Signal(samples, RtAudio::running->getStreamSampleRate());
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
    output.refresh();
    EXPECT_THAT(output.latencySeconds(), testing::Optional(testing::DoubleEq(3 * 64 / 44100.0)));
}

TEST_F(AlsaOutput, ARateThatTheDeviceLacksPlaysInTuneAtTheOneThatItHas)
{
    open({.rateHz = 48000});
    EXPECT_EQ(output.stream()->rateHz, 44100);
    EXPECT_NEAR(pitchOfA4Hz(), 440, 0.5);
}

TEST_F(AlsaOutput, AMonoDefaultOutputPlaysAsLoudAsOneSideOfAStereoOne)
{
    const auto levelOn = [&](const std::string& device) {
        open({.audioDevice = device});
        synth.panic();
        RtAudio::running->pull();
        return playA4().between(0.2, 0.35).rms();
    };
    // The Module engine delays its right side, so its two sides are not the same signal.
    synth.setSound(soundOf(newInstrument("Saw")), EngineKind::Studio);
    RtAudio::devices = {{130, {"HDMI"}}, {131, {"Headset", 1, true}}};
    const double stereo = levelOn("HDMI");
    EXPECT_NEAR(test::decibels(levelOn("") / stereo), 0, 0.5);
    EXPECT_EQ(output.stream()->name.device, "Headset");
}

TEST_F(AlsaOutput, NeitherUnderrunsNorTheWarningsOfAListingAreTakenForALostDevice)
{
    open({});
    for (int i = 0; i < 20; ++i) {
        std::this_thread::sleep_for(std::chrono::milliseconds(3)); // One buffer.
        RtAudio::running->runDry();
        RtAudio::running->pull();
    }
    listAudioOutputs();
    EXPECT_FALSE(output.isBroken());
    EXPECT_EQ(output.dropouts(), 20);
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
    for (int i = 0; i < 20; ++i)
        RtAudio::running->pull();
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
        snd_seq_t::exists = true;
        RtMidi::busyPorts.clear();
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

TEST_F(AlsaSequencer, WithoutOneItSaysSoAndPrintsNothing)
{
    snd_seq_t::exists = false;
    testing::internal::CaptureStderr();
    look();
    EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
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
    RtMidiIn::unplug("Keys 49:Keys 49 MIDI 1 24:0");
    look();
    EXPECT_THAT(played(), ElementsAre(MidiMessage::noteOff(0, 60), MidiMessage::control(0, 64, 0)));
    EXPECT_THAT(inputs.notice(), HasSubstr("Waiting"));
    RtMidi::ports.insert(RtMidi::ports.begin(), "Keys 49:Keys 49 MIDI 1 28:0");
    look();
    RtMidiIn::sendFrom(RtMidi::ports[0], {0x90, 62, 100});
    EXPECT_THAT(played(), ElementsAre(MidiMessage::noteOn(0, 62, 100)));
}

TEST_F(AlsaSequencer, APortMadeAnewBetweenTwoLooksLetsGoAndPlaysAgain)
{
    const std::string keys = "Keys:out 128:0";
    RtMidiIn::plug(keys);
    for (const int otherAnnouncements : {0, 500}) {
        look();
        RtMidiIn::sendFrom(keys, {0x90, 60, 100});
        played();
        RtMidiIn::unplug(keys);
        RtMidiIn::plug(keys);
        for (int i = 0; i < otherAnnouncements; ++i)
            snd_seq_t::announce(SND_SEQ_EVENT_PORT_START, {129, 0});
        look();
        EXPECT_THAT(played(), ElementsAre(MidiMessage::noteOff(0, 60)));
        RtMidiIn::sendFrom(keys, {0xC0, 3});
        EXPECT_THAT(played(), ElementsAre(MidiMessage::program(0, 3)));
    }
}

TEST_F(AlsaSequencer, AnotherPortsGoingLeavesHeldKeysAlone)
{
    RtMidiIn::plug("Keys:out 128:0");
    RtMidiIn::plug("Pads:out 28:0");
    look();
    RtMidiIn::sendFrom("Keys:out 128:0", {0x90, 60, 100});
    played();
    RtMidiIn::unplug("Pads:out 28:0");
    look();
    EXPECT_THAT(played(), testing::IsEmpty());
}

TEST_F(AlsaSequencer, AKeyboardFindsRoomBesideSixteenPortsOfASequencerAndTheRestAreNamed)
{
    for (int i = 0; i < 16; ++i)
        RtMidiIn::plug("Seq:out " + std::to_string(i + 1) + " 128:" + std::to_string(i));
    look();
    RtMidiIn::plug("Keys:out 129:0");
    look();
    played();
    look();
    RtMidiIn::sendFrom("Keys:out 129:0", {0x90, 60, 100});
    EXPECT_THAT(played(), ElementsAre(MidiMessage::noteOn(0, 60, 100)));
    EXPECT_THAT(inputs.notice(), HasSubstr("leaves out \"Seq:out 13\" and 3 more"));
    inputs.choose("out 13");
    look();
    look();
    EXPECT_THAT(inputs.connected(), ElementsAre("Seq:out 13"));
    EXPECT_EQ(inputs.notice(), "");
}

TEST_F(AlsaSequencer, AKeyboardThatAnotherProgramHoldsIsNamedAndPickedUpOnceFree)
{
    RtMidiIn::plug("Keys:out 24:0");
    RtMidi::busyPorts = {"Keys:out 24:0"};
    look();
    EXPECT_THAT(inputs.notice(), HasSubstr("\"Keys:out\" cannot be opened"));
    RtMidi::busyPorts.clear();
    look();
    EXPECT_EQ(inputs.notice(), "");
}

TEST_F(AlsaSequencer, AnEventThatDecodesToSeveralMessagesArrivesWhole)
{
    look();
    // A bend range of 12 as one RPN event, and a 14-bit wheel as one controller event.
    RtMidiIn::sendFrom("Timbrel:in", {0xB0, 101, 0, 0xB0, 100, 0, 0xB0, 6, 12, 0xB0, 38, 0});
    RtMidiIn::sendFrom("Timbrel:in", {0xB0, 1, 64, 0xB0, 33, 5});
    const auto control = [](int number, int value) { return MidiMessage::control(0, number, value); };
    EXPECT_THAT(played(), ElementsAre(control(101, 0), control(100, 0), control(6, 12), control(38, 0),
                                      control(1, 64), control(33, 5)));
}

TEST_F(AlsaSequencer, SystemExclusiveAndActiveSensingAreLetIn)
{
    look();
    RtMidiIn::sendFrom("Timbrel:in", {0xF0, 0x7E, 0x7F, 0x09, 0x01, 0xF7});
    EXPECT_THAT(played(), testing::Contains(MidiMessage::reset()));
    RtMidiIn::sendFrom("Timbrel:in", {0xFE});
    RtMidiIn::sendFrom("Timbrel:in", {0x90, 60, 100});
    std::vector<MidiMessage> inHalfASecond;
    for (int block = 0; block < 24000 / 64; ++block)
        std::ranges::copy(played(), std::back_inserter(inHalfASecond));
    EXPECT_THAT(inHalfASecond, ElementsAre(MidiMessage::noteOn(0, 60, 100), MidiMessage::noteOff(0, 60)));
}

TEST(JackMidi, OnlyPortsThatComeFromTheSequencerAreMirrors)
{
    using Aliases = std::vector<std::string>;
    EXPECT_TRUE(mirrorsSequencerPort("a2j:Keys [24] (capture): Keys MIDI 1", {}));
    EXPECT_TRUE(mirrorsSequencerPort("Midi-Bridge:Keys:(capture_0) Keys MIDI 1", {}));
    // The aliases that jackd 1.9.21 gives with -Xseq and with -Xraw.
    EXPECT_TRUE(mirrorsSequencerPort("system:midi_capture_1",
                                     Aliases{"alsa_pcm:Keys/midi_playback_1", "Keys:midi/playback_1"}));
    EXPECT_FALSE(mirrorsSequencerPort("system:midi_capture_1", Aliases{"in-hw-1-0-0-Keys-MIDI-1"}));
    EXPECT_FALSE(mirrorsSequencerPort("sequencer:out", {}));
}

} // namespace
} // namespace timbrel::app
