#include "tests/bench/micro/deadline_benchmark.h"

#include "engine/files/library_file.h"
#include "engine/realtime/synth.h"

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include <ctime>

namespace timbrel::deadline {
namespace {

constexpr double kRateHz = 48000;
constexpr std::size_t kBufferFrames = 128;
constexpr std::size_t kBuffersPerRound = 750;
constexpr std::size_t kChangeBuffer = 700;
constexpr std::size_t kRounds = 5;

double cpuSeconds()
{
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// Keys 36 to 67 are struck eight to a buffer under the pedal, and the last eight stay down. Near the end of
/// the round the patch changes to a copy of itself, so that 32 notes fade while eight start again.
void playBuffer(realtime::Synth& synth, std::size_t buffer, const Sound& next)
{
    constexpr int kNotes = 32;
    constexpr int kChord = 8;
    if (buffer == 0)
        synth.send(MidiMessage::control(0, cc::kSustain, 127));
    const int first = kChord * static_cast<int>(buffer);
    for (int note = first; note < std::min(first + kChord, kNotes); ++note) {
        synth.send(MidiMessage::noteOn(0, 36 + note, 100));
        if (note < kNotes - kChord)
            synth.send(MidiMessage::noteOff(0, 36 + note));
    }
    if (buffer == kChangeBuffer)
        synth.setSound(next, EngineKind::Studio);
    if (buffer == kBuffersPerRound - 10)
        synth.panic();
}

double quantile(std::vector<double> values, double share)
{
    std::ranges::sort(values);
    return values[static_cast<std::size_t>(share * static_cast<double>(values.size() - 1))];
}

void playUnderPedal(benchmark::State& state, const Patch& patch)
{
    hwy::DisableTargets(HWY_AVX2 - 1);
    std::array<Sound, 2> sounds;
    sounds.fill(soundOf(instrumentOf(files::factoryLibrary(), patch)));
    sounds[1].instruments[0].patch.name += " again";
    sounds[1].instruments[0].patch.identity = {};
    realtime::Synth synth(kRateHz);
    synth.setSound(sounds[0], EngineKind::Studio);
    std::array<float, kBufferFrames> left{};
    std::array<float, kBufferFrames> right{};
    synth.render({left, right});

    std::vector<double> percents;
    percents.reserve(state.max_iterations);
    for ([[maybe_unused]] auto each : state) {
        playBuffer(synth, percents.size() % kBuffersPerRound,
                   sounds[1 - percents.size() / kBuffersPerRound % 2]);
        const double start = cpuSeconds();
        synth.render({left, right});
        percents.push_back(100 * (cpuSeconds() - start) * kRateHz / kBufferFrames);
        synth.poll();
    }
    hwy::DisableTargets(0);

    // Each buffer at its median over the rounds: what the notes cost, without the machine's hiccups.
    std::vector<double> typical;
    for (std::size_t buffer = 0; buffer < kBuffersPerRound; ++buffer) {
        std::vector<double> rounds;
        for (std::size_t i = buffer; i < percents.size(); i += kBuffersPerRound)
            rounds.push_back(percents[i]);
        typical.push_back(quantile(rounds, 0.5));
    }
    const auto heaviest = std::ranges::max_element(typical);
    state.counters["median%"] = quantile(percents, 0.5);
    state.counters["p99.9%"] = quantile(percents, 0.999);
    state.counters["heaviest%"] = *heaviest;
    state.counters["at"] = static_cast<double>(heaviest - typical.begin());
    state.SetLabel(patch.source);
}

} // namespace

void registerFactoryPatches()
{
    for (const Patch& patch : files::factoryLibrary().patches)
        benchmark::RegisterBenchmark(("deadline/" + patch.name).c_str(), playUnderPedal, patch)
            ->Iterations(kRounds * kBuffersPerRound);
}

} // namespace timbrel::deadline
