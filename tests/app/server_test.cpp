#include "tests/app/server_test.h"

#include <cstring>

namespace timbrel::test {

std::unique_ptr<Child> ServerTest::startAmongServers(const Arguments& command) const
{
    Arguments arguments{TIMBREL_SERVERS};
    arguments.insert(arguments.end(), command.begin(), command.end());
    return start(TIMBREL_WITH_SERVERS, arguments);
}

std::optional<std::string> ServerTest::ask(const Arguments& command) const
{
    const std::unique_ptr<Child> child = startAmongServers(command);
    return child->finish() == 0 ? std::optional(child->out()) : std::nullopt;
}

/// Synchronous, so that a busy machine delays the periods instead of dropping them.
void ServerTest::startJack(int rateHz, int bufferFrames)
{
    jack = start("jackd", {"-n", kJackServer, "-r", "-S", "-t", "5000", "-p", "64", "-d", "dummy", "-r",
                           std::to_string(rateHz), "-p", std::to_string(bufferFrames)});
    probe.emplace(kJackServer);
}

void ServerTest::startPulse()
{
    const std::filesystem::path socket = folder / "pulse";
    std::filesystem::remove(socket);
    pulse =
        startAmongServers({"pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
                           "--disable-shm", "-L", "module-null-sink sink_name=nul rate=48000 norewinds=1",
                           "-L", "module-native-protocol-unix auth-anonymous=1 socket=" + socket.string()});
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(socket); })) << pulse->err();
}

Signal ServerTest::listenTo(const std::string& sink) const
{
    constexpr std::size_t count = 16800;
    const auto recorder = start("parec", {"-d", sink + ".monitor", "--format=float32le", "--channels=1",
                                          "--rate=48000", "--latency-msec=100"});
    EXPECT_TRUE(eventually([&] { return recorder->out().size() >= count * sizeof(float); }))
        << recorder->err();
    std::vector<float> samples(count);
    std::memcpy(samples.data(), recorder->out().data(),
                std::min(recorder->out().size(), count * sizeof(float)));
    return Signal(samples, 48000).between(0.1, 0.35);
}

} // namespace timbrel::test
