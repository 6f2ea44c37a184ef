#include "engine/analysis/analyse.h"
#include "tests/support/paths.h"
#include "tests/support/synthetic_note.h"

#include <benchmark/benchmark.h>

namespace timbrel {
namespace {

/// From the file to the finished report, for a 4-second note with up to 300 harmonics, vibrato and tremolo.
void analyseNote(benchmark::State& state)
{
    const auto rateHz = static_cast<int>(state.range(1));
    const test::SyntheticNote note{.key = static_cast<double>(state.range(0)),
                                   .harmonics = std::vector<double>(300, 1),
                                   .gain = 0.003,
                                   .seconds = 4,
                                   .dullingSeconds = 20,
                                   .vibratoCents = 15,
                                   .tremoloDb = 2};
    const test::ScratchFolder folder;
    const std::array paths{folder / "note.wav"};
    test::writeRecording(paths[0], note.render(rateHz), rateHz);
    for ([[maybe_unused]] auto round : state)
        benchmark::DoNotOptimize(
            analysis::analyse(paths, {.target = static_cast<analysis::Target>(state.range(2))}));
}
BENCHMARK(analyseNote)
    ->ArgNames({"key", "rate", "partials"})
    ->ArgsProduct({{24, 60}, {44100, 192'000}, {0, 1}})
    ->MeasureProcessCPUTime()
    ->Unit(benchmark::kMillisecond);

} // namespace
} // namespace timbrel
