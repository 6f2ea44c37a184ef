// timbrel_soak [SECONDS [API]] plays live at random, edits 50 times a second, and reports memory and timing.
// It plays to the null output unless an API is named: the sound is not pleasant.

#include "app/devices/live_devices.h"
#include "tests/support/random_player.h"

#include <fmt/format.h>

#include <fstream>

namespace {

double residentMegabytes()
{
    std::ifstream status("/proc/self/status");
    double kilobytes = 0;
    for (std::string word; status >> word;)
        if (word == "VmRSS:")
            status >> kilobytes;
    return kilobytes / 1024;
}

void soak(int seconds, const std::string& api)
{
    using namespace timbrel;
    using std::chrono::milliseconds;
    realtime::Synth synth;
    test::RandomPlayer player(synth, 1);
    app::LiveDevices devices(synth);
    devices.open({.audioApi = api});
    devices.waitUntilTried();

    constexpr int stepsPerSecond = 50;
    const int steps = seconds * stepsPerSecond;
    double warmMegabytes = 0;
    double highestLoad = 0;
    int mostVoices = 0;
    auto due = realtime::Clock::now();
    for (int step = 0; step < steps; ++step) {
        player.act();
        player.edit();
        if (step % (5 * stepsPerSecond) == 0)
            player.letGo();
        mostVoices = std::max(mostVoices, synth.poll().engine.voiceCount);
        highestLoad = std::max(highestLoad, devices.status().cpuLoad);
        if (step == steps / 10)
            warmMegabytes = residentMegabytes();
        std::this_thread::sleep_until(due += milliseconds(1000 / stepsPerSecond));
    }
    const editor::DeviceStatus status = devices.status();
    fmt::print("{} s and {} edits on {}, {} frames at {} Hz, up to {} voices\n", seconds, steps,
               status.output.api, status.bufferFrames, status.rateHz, mostVoices);
    fmt::print("Memory: {:.1f} MB after the first tenth, {:+.1f} MB since\n", warmMegabytes,
               residentMegabytes() - warmMegabytes);
    fmt::print("Worst callback: {:.2f} ms of {:.2f} ms; highest load {:.0f} %; {} dropouts\n",
               1000 * devices.worstCallbackSeconds(), 1000.0 * status.bufferFrames / status.rateHz,
               100 * highestLoad, status.dropouts);
}

} // namespace

int main(int argc, char** argv)
{
    try {
        soak(argc > 1 ? std::stoi(argv[1]) : 600, argc > 2 ? argv[2] : "null");
        return 0;
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 1;
    }
}
