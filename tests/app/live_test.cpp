#include "engine/files/library_file.h"
#include "tests/app/server_test.h"

#include <csignal>

namespace timbrel::test {
namespace {

const MidiMessage kA4 = MidiMessage::noteOn(0, 69, 100);

/// Prints how long something took. docs/performance.md quotes these; no test depends on them.
class Stopwatch {
public:
    void tell(std::string_view what) const
    {
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
        std::cout << "Measured: " << what << " after " << elapsed.count() << " s\n";
    }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

class Live : public ServerTest {
protected:
    void startPlaying(const std::string& api = "jack")
    {
        player = startTimbrel({"play", "--patch", "Sine", "--audio-api", api});
        ASSERT_TRUE(player->says("Audio: " + api));
    }

    double pitchOfA4Hz()
    {
        EXPECT_TRUE(probe->connect());
        return probe->play({kA4}, 0.4).between(0.15, 0.4).strongestHz();
    }

    bool soundsA4OnPulse()
    {
        return eventually([&] { return std::abs(listenTo("nul").strongestHz() - 440) < 2; });
    }
};

TEST_F(Live, WithNoDevicesItSaysSoPlaysToNowhereAndEndsOnASignal)
{
    for (const int signal : {SIGINT, SIGTERM}) {
        player = startTimbrel({"play"});
        EXPECT_TRUE(player->says("No audio output"));
        EXPECT_TRUE(player->says("No MIDI input"));
        EXPECT_TRUE(player->says("Audio: null"));
        player->signal(signal);
        EXPECT_EQ(player->finish(), 0);
        EXPECT_EQ(std::ranges::count(player->err(), '\n'), 3) << player->err();
    }
    EXPECT_EQ(timbrel({"play", "--audio-api", "jack"}).exitCode, 1);
}

TEST_F(Live, ANoteOnJackSoundsInTuneWithinTwoBuffersAndTheEnginesDelay)
{
    startJack(48000, 128);
    startPlaying();
    ASSERT_TRUE(probe->connect());
    const Signal heard = probe->play({kA4}, 0.4);
    EXPECT_NEAR(heard.between(0.15, 0.4).strongestHz(), 440, 0.2);
    const auto onset =
        std::ranges::find_if(heard.samples(), [](float sample) { return std::abs(sample) > 1e-3; });
    const double delayMs = static_cast<double>(onset - heard.samples().begin()) / 48;
    std::cout << "Measured: MIDI to sound in " << delayMs << " ms\n";
    EXPECT_LE(delayMs, 2 * 128 / 48.0 + 7.3);
    EXPECT_THAT(timbrel({"devices"}).out,
                testing::AllOf(testing::HasSubstr("jack: system"), testing::HasSubstr("keyboard:out")));
}

TEST_F(Live, Controller7SetsTheVolumeAndAProgramChangeStepsThroughTheLibrary)
{
    startJack(48000, 256);
    startPlaying();
    ASSERT_TRUE(probe->connect());
    const double full = probe->play({kA4}, 0.3).between(0.2, 0.3).rms();
    probe->play({MidiMessage::control(0, cc::kVolume, 64), MidiMessage::program(kDrumChannel, 1)}, 0.1);
    EXPECT_TRUE(
        eventually([&] { return std::abs(decibels(probe->play({}, 0.1).rms() / full) + 11.9) < 0.2; }));
    probe->play({MidiMessage::program(0, 1)}, 0.01);
    EXPECT_TRUE(player->says("Playing \"" + files::factoryLibrary().patches[1].name));
}

TEST_F(Live, GeneralMidiPlaysDrumsOnChannel10AndAProgramOnAnother)
{
    startJack(48000, 256);
    player = startTimbrel({"play", "--gm", "--audio-api", "jack"});
    ASSERT_TRUE(player->says("Audio: jack"));
    ASSERT_TRUE(probe->connect());
    EXPECT_GT(probe->play({MidiMessage::noteOn(kDrumChannel, 42, 127)}, 0.3).strongestHz(), 2000);
    // Drawbar Organ sounds an octave down, where the first program has nothing.
    const Signal organ = probe->play({MidiMessage::program(0, 16), kA4}, 0.4).between(0.2, 0.4);
    EXPECT_GT(organ.amplitudeAt(220), organ.rms() / 5);
}

TEST_F(Live, AKeyboardThatVanishesIsReleasedAndPickedUpAgain)
{
    startJack(48000, 256);
    startPlaying();
    ASSERT_TRUE(probe->connect());
    EXPECT_GT(probe->play({MidiMessage::control(0, cc::kSustain, 127), kA4}, 0.2).peak(), 0.01);
    probe.reset();
    ASSERT_TRUE(player->says("No MIDI keyboard"));
    probe.emplace(kJackServer);
    ASSERT_TRUE(probe->connect());
    EXPECT_TRUE(eventually([&] { return probe->play({}, 0.1).peak() < 1e-5; }));
    EXPECT_NEAR(pitchOfA4Hz(), 440, 0.2);
}

TEST_F(Live, AKeyboardsPortThatIsMadeAnewAtOnceIsReleasedAndPickedUpAgain)
{
    startJack(48000, 256);
    startPlaying();
    ASSERT_TRUE(probe->connect());
    EXPECT_GT(probe->play({kA4}, 0.2).peak(), 0.01);
    probe->remakeKeyboard();
    ASSERT_TRUE(probe->connect());
    EXPECT_TRUE(eventually([&] { return probe->play({}, 0.1).peak() < 1e-5; }));
    EXPECT_NEAR(pitchOfA4Hz(), 440, 0.2);
}

TEST_F(Live, ItPlaysOnAfterJackChangesItsBufferSize)
{
    startJack(48000, 256);
    startPlaying();
    probe->setBufferFrames(512);
    ASSERT_TRUE(player->says("48000 Hz, 512 frames."));
    EXPECT_NEAR(pitchOfA4Hz(), 440, 0.2);
    EXPECT_THAT(player->err(), testing::Not(testing::HasSubstr("has stopped")));
}

TEST_F(Live, ItPlaysInTuneAfterJackDiesAndReturnsAtAnotherRate)
{
    startJack(48000, 256);
    startPlaying();
    for (const auto& [signal, rateHz] : {std::pair{SIGKILL, 44100}, {SIGTERM, 96000}}) {
        probe.reset();
        jack->signal(signal);
        jack->finish();
        ASSERT_TRUE(player->says("jack audio output has stopped"));
        startJack(rateHz, 256);
        const Stopwatch stopwatch;
        ASSERT_TRUE(player->says("Audio: jack (system), " + std::to_string(rateHz)));
        stopwatch.tell("playing again on a new JACK server");
        EXPECT_NEAR(pitchOfA4Hz(), 440, 0.2);
    }
    player->signal(SIGTERM);
    EXPECT_EQ(player->finish(), 0);
}

TEST_F(Live, AHeldNoteSoundsAgainAfterPulseAudioDiesAndReturns)
{
    startJack(48000, 1024);
    startPulse();
    startPlaying("pulse");
    ASSERT_TRUE(player->says("MIDI: keyboard:out"));
    probe->play({kA4}, 0.1);
    EXPECT_TRUE(soundsA4OnPulse());
    pulse->signal(SIGKILL);
    pulse->finish();
    ASSERT_TRUE(player->says("pulse audio output has stopped"));
    startPulse();
    const Stopwatch stopwatch;
    ASSERT_TRUE(player->says("Audio: pulse"));
    stopwatch.tell("playing again on a new PulseAudio server");
    EXPECT_TRUE(soundsA4OnPulse());
}

} // namespace
} // namespace timbrel::test
