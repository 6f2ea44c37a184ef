#include "engine/studio/sources/partials/parameters.h"
#include "engine/studio/sources/partials/starts.h"
#include "engine/studio/studio_engine.h"

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include <cmath>
#include <ctime>

namespace timbrel {
namespace {

/// Every level moves and none dies, and there is noise in all bands.
PartialZone restlessZone(int key, int velocity, int partials, double spacing)
{
    PartialZone zone{.key = key, .velocity = velocity, .gainDb = -30, .held = true, .holdEndMs = 3100};
    for (int n = 0; n < partials; ++n)
        zone.ratios.push_back(static_cast<float>(1 + n * spacing));
    for (int frame = 0; frame < 32; ++frame) {
        PartialFrame& made =
            zone.frames.emplace_back(PartialFrame{.timeMs = 100 * static_cast<float>(frame)});
        for (int n = 0; n < partials; ++n)
            made.levelsDb.push_back(static_cast<float>(-12 + 6 * std::sin(n + frame * (1 + n % 5))));
        made.noiseDb.fill(-40);
    }
    return zone;
}

Instrument clusterOfPartials()
{
    return studio::partials::plainInstrument({.zones = PartialZones({restlessZone(60, 100, 128, 0.125)})});
}

/// Four zones of 512 partials in every note, all below Nyquist, in stereo and through a body filter.
Instrument heaviestPartials()
{
    Instrument instrument = studio::partials::plainInstrument(
        {.zones = PartialZones({restlessZone(20, 1, 512, 0.07), restlessZone(20, 127, 512, 0.07),
                                restlessZone(90, 1, 512, 0.0701), restlessZone(90, 127, 512, 0.0701)})});
    setSourceValue(instrument.patch, specOf(studio::partials::Param::Spread), 0.5);
    instrument.bodyFilter.gainsDb[20] = -3;
    return instrument;
}

double threadSeconds()
{
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// The CPU time of a buffer of 128 frames, in per cent of the time for which it plays. The notes are struck
/// eight to a buffer, and again every second.
void partialsDeadline(benchmark::State& state, Instrument (*make)(), int voices, std::int64_t barredTargets)
{
    constexpr double kRateHz = 48000;
    constexpr std::size_t kBuffersPerSecond = 375;
    hwy::DisableTargets(barredTargets);
    const studio::PreparedSound sound(soundOf(make()));
    studio::StudioEngine engine(kRateHz, module::standInRom());
    engine.provide(sound.needs);
    engine.load(sound);
    std::array<float, 128> left{};
    std::array<float, 128> right{};
    std::vector<double> percents;
    for ([[maybe_unused]] auto round : state) {
        const auto buffer = static_cast<int>(percents.size() % kBuffersPerSecond);
        const double start = threadSeconds();
        if (buffer == 370)
            engine.panic();
        for (int note = 8 * buffer; note < std::min(8 * buffer + 8, voices); ++note)
            engine.handle(MidiMessage::noteOn(note / 32, 36 + note % 32, 80));
        engine.render({left, right});
        percents.push_back(100 * (threadSeconds() - start) * kRateHz / left.size());
    }
    hwy::DisableTargets(0);
    // The heaviest buffer of the second, at its median: what the notes cost, without the machine's hiccups.
    double heaviest = 0;
    for (std::size_t buffer = 0; buffer < kBuffersPerSecond; ++buffer) {
        std::vector<double> rounds;
        for (std::size_t i = buffer; i < percents.size(); i += kBuffersPerSecond)
            rounds.push_back(percents[i]);
        std::ranges::sort(rounds);
        heaviest = std::max(heaviest, rounds[rounds.size() / 2]);
    }
    state.counters["heaviest%"] = heaviest;
    std::ranges::sort(percents);
    state.counters["median%"] = percents[percents.size() / 2];
    state.counters["p99.9%"] = percents[percents.size() * 999 / 1000];
}
BENCHMARK_CAPTURE(partialsDeadline, cluster256, clusterOfPartials, 256, 0)->Iterations(3750);
BENCHMARK_CAPTURE(partialsDeadline, cluster256Avx2, clusterOfPartials, 256, HWY_AVX2 - 1)->Iterations(3750);
BENCHMARK_CAPTURE(partialsDeadline, cluster32Avx2, clusterOfPartials, 32, HWY_AVX2 - 1)->Iterations(7500);
BENCHMARK_CAPTURE(partialsDeadline, heaviest32Avx2, heaviestPartials, 32, HWY_AVX2 - 1)->Iterations(7500);

} // namespace
} // namespace timbrel
