#include "tests/app/server_test.h"

#include <csignal>

namespace timbrel::test {
namespace {

using testing::HasSubstr;

/// A desktop with speakers, and headphones that are the default output.
class PipeWire : public ServerTest {
protected:
    /// As a regular expression, which JACK takes names for, this does not match itself.
    static constexpr const char* kHeadphones = "Speaker + Headphones";

    void SetUp() override
    {
        if (!std::filesystem::exists(TIMBREL_SERVERS "/usr/bin/pipewire"))
            GTEST_SKIP() << "PipeWire is not unpacked; ./run-tests does that on Debian";
        const std::string home = (folder / "home").string();
        for (const char* name : {"DBUS_SESSION_BUS_ADDRESS", "DBUS_SYSTEM_BUS_ADDRESS"})
            environment.insert(name, QString::fromStdString("unix:path=" + home + "/bus"));
        environment.insert("PULSE_SERVER", QString::fromStdString("unix:" + home + "/pulse/native"));
        folder.write("bus.conf", "<busconfig><listen>unix:path=" + home +
                                     "/bus</listen><policy context='default'><allow own='*'/>"
                                     "<allow send_destination='*'/><allow receive_sender='*'/></policy>"
                                     "</busconfig>");
        bus = start("dbus-daemon", {"--config-file=bus.conf"});
        ASSERT_TRUE(eventually([&] { return std::filesystem::exists(home + "/bus"); })) << bus->err();
        startPipeWire();
    }

    void TearDown() override { player.reset(); }

    void startPipeWire()
    {
        server = startAmongServers({"pipewire"});
        // In a virtual machine its least buffer would be 1024 frames.
        ASSERT_TRUE(eventually([&] { return ask({"pw-cli", "info", "0"}).has_value(); })) << server->err();
        ASSERT_TRUE(ask({"pw-metadata", "-n", "settings", "0", "clock.min-quantum", "16"}));
        plug("speakers", "Speakers");
        plug("phones", kHeadphones);
        manager = startAmongServers({"wireplumber"});
        pulseRoute = startAmongServers({"pipewire", "-c", "pipewire-pulse.conf"});
        makeDefault("phones");
    }

    void plug(const std::string& id, const std::string& description, const std::string& channels = "FL FR")
    {
        ASSERT_TRUE(
            ask({"pw-cli", "create-node", "adapter",
                 "{ factory.name=support.null-audio-sink media.class=Audio/Sink object.linger=true "
                 "node.name=" +
                     id + " node.description=\"" + description + "\" audio.position=[" + channels + "] }"}));
    }

    void unplug(const std::string& id) { ASSERT_TRUE(ask({"pw-cli", "destroy", id})); }

    void makeDefault(const std::string& id)
    {
        ASSERT_TRUE(eventually([&] {
            return ask({"pactl", "set-default-sink", id}) && ask({"pactl", "get-default-sink"}) == id + '\n';
        })) << manager->err();
    }

    /// With PipeWire as its JACK too, as on Fedora, and a sequencer there that plays A4 again and again.
    void play(const Arguments& options)
    {
        sequencer = startAmongServers({"pw-jack", "jack_midiseq", "seq", "48000", "0", "69", "47000"});
        Arguments command{"pw-jack", TIMBREL_PROGRAM, "play", "--patch", "Sine"};
        command.insert(command.end(), options.begin(), options.end());
        player = startAmongServers(command);
    }

    bool soundsOn(const std::string& sink)
    {
        return eventually([&] {
            const Signal heard = listenTo(sink);
            return heard.peak() > 0.01 && std::abs(heard.strongestHz() - 440) < 2;
        });
    }

    /// Whether the server has a stream that wants this buffer of it.
    bool serverIsAskedFor(int frames)
    {
        const std::string property = R"("node.latency": ")" + std::to_string(frames) + "/48000";
        return ask({"pw-dump"}).value_or("").find(property) != std::string::npos;
    }

    std::unique_ptr<Child> bus;
    std::unique_ptr<Child> server;
    std::unique_ptr<Child> manager;
    std::unique_ptr<Child> pulseRoute;
    std::unique_ptr<Child> sequencer;
};

class PipeWireRoute : public PipeWire, public testing::WithParamInterface<std::string> {
protected:
    testing::AssertionResult showsOutput(const std::string& device)
    {
        return player->says("Audio: " + GetParam() + " (" + device + ")");
    }
};

TEST_P(PipeWireRoute, ItFollowsTheDefaultOutputAsThatChangesAndIsReplugged)
{
    play({"--audio-api", GetParam()});
    ASSERT_TRUE(showsOutput(kHeadphones));
    EXPECT_TRUE(soundsOn("phones"));
    EXPECT_EQ(listenTo("speakers").peak(), 0);

    unplug("phones");
    ASSERT_TRUE(showsOutput("Speakers"));
    EXPECT_TRUE(soundsOn("speakers"));
    unplug("speakers");
    ASSERT_TRUE(player->says("No audio output is connected"));
    plug("phones", kHeadphones);
    ASSERT_TRUE(showsOutput(kHeadphones));
    EXPECT_TRUE(soundsOn("phones"));

    plug("headset", "Headset", "MONO");
    makeDefault("headset");
    ASSERT_TRUE(showsOutput("Headset"));
    EXPECT_TRUE(soundsOn("headset"));
    EXPECT_EQ(listenTo("phones").peak(), 0);
}

TEST_P(PipeWireRoute, AChosenOutputRunsAtTheChosenBufferAndIsWaitedForWhenUnplugged)
{
    play({"--audio-api", GetParam(), "--audio-device", "Speakers", "--buffer", "512"});
    ASSERT_TRUE(player->says("(Speakers), 48000 Hz, 512 frames."));
    EXPECT_TRUE(serverIsAskedFor(512));

    unplug("speakers");
    ASSERT_TRUE(player->says("plays again as soon as"));
    EXPECT_EQ(listenTo("phones").peak(), 0);
    plug("speakers", "Speakers");
    ASSERT_TRUE(showsOutput("Speakers"));
    EXPECT_TRUE(soundsOn("speakers"));
}

INSTANTIATE_TEST_SUITE_P(, PipeWireRoute, testing::Values("pulse", "jack"),
                         [](const auto& route) { return route.param; });

TEST_F(PipeWire, WithNoOptionsItTakesTheDefaultOutputAt128FramesUnlessARealJackServerRuns)
{
    player = startTimbrel({"play"});
    EXPECT_TRUE(player->says("Audio: pulse (Speaker + Headphones), 48000 Hz, 128 frames."));
    EXPECT_TRUE(serverIsAskedFor(128));
    player.reset();
    EXPECT_THAT(ask({"pw-jack", TIMBREL_PROGRAM, "devices"}).value_or(""),
                testing::AllOf(HasSubstr("jack: Speaker + Headphones\n"), HasSubstr("pulse: Speakers\n")));

    startJack(44100, 256);
    player = startTimbrel({"play"});
    EXPECT_TRUE(player->says("Audio: jack (system), 44100 Hz, 256 frames."));
}

TEST_F(PipeWire, AsJackItPlaysOnAfterTheServerIsRestarted)
{
    play({});
    ASSERT_TRUE(player->says("Audio: jack (Speaker + Headphones), 48000 Hz, 128 frames."));
    server->signal(SIGKILL);
    ASSERT_TRUE(player->says("has stopped"));
    for (std::unique_ptr<Child>* child : {&sequencer, &pulseRoute, &manager, &server})
        child->reset();
    startPipeWire();
    sequencer = startAmongServers({"pw-jack", "jack_midiseq", "seq", "48000", "0", "69", "47000"});
    EXPECT_TRUE(soundsOn("phones"));
    player->signal(SIGTERM);
    EXPECT_EQ(player->finish(), 0);
}

TEST_F(PipeWire, ThroughAlsaItPlaysInTuneAtTheRateThatItGetsAndNoticesTheLoss)
{
    folder.write("home/asound.conf",
                 "pcm.default { type pipewire rate 48000 }\nctl.default { type pipewire }\n");
    startJack(48000, 1024);
    player = startAmongServers({TIMBREL_PROGRAM, "play", "--patch", "Sine", "--audio-api", "alsa", "--rate",
                                "44100", "--buffer", "1024"});
    ASSERT_TRUE(player->says("48000 Hz, 1024 frames."));
    ASSERT_TRUE(player->says("MIDI: keyboard:out"));
    probe->play({MidiMessage::noteOn(0, 69, 100)}, 0.1);
    EXPECT_TRUE(soundsOn("phones"));
    server->signal(SIGKILL);
    EXPECT_TRUE(player->says("alsa audio output has stopped"));
    player->signal(SIGTERM);
    EXPECT_EQ(player->finish(), 0);
}

} // namespace
} // namespace timbrel::test
