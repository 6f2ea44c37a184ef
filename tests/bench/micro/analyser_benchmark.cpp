#include "engine/analysis/analyse.h"
#include "tests/support/paths.h"
#include "tests/support/synthetic_note.h"

#include <benchmark/benchmark.h>

namespace timbrel {
namespace {

/// From the file to the finished report, for a 3-second note with 32 harmonics, vibrato and tremolo.
void analyseNote(benchmark::State& state)
{
    const auto rateHz = static_cast<int>(state.range(1));
    const test::SyntheticNote note{.key = static_cast<double>(state.range(0)),
                                   .harmonics = std::vector<double>(kHarmonicCount, 1),
                                   .gain = 0.02,
                                   .seconds = 3,
                                   .dullingSeconds = 20,
                                   .vibratoCents = 15,
                                   .tremoloDb = 2};
    const test::ScratchFolder folder;
    const std::array paths{folder / "note.wav"};
    test::writeRecording(paths[0], note.render(rateHz), rateHz);
    for ([[maybe_unused]] auto round : state)
        benchmark::DoNotOptimize(analysis::analyse(paths, {}));
}
BENCHMARK(analyseNote)
    ->ArgNames({"key", "rate"})
    ->ArgsProduct({{24, 60}, {48000, 192'000}})
    ->Unit(benchmark::kMillisecond);

} // namespace
} // namespace timbrel
