#include "engine/files/library_file.h"
#include "engine/model/studio/studio_parameters.h"
#include "engine/studio/effects/reverb.h"
#include "engine/studio/studio_engine.h"

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include <chrono>

namespace timbrel {
namespace {

constexpr double kStudioRateHz = 48000;
constexpr std::size_t kDeviceFrames = 64;

Instrument sweepInstrument()
{
    const Library& library = files::factoryLibrary();
    return instrumentOf(library, *findNamed(library.patches, "Sweep"));
}

/// Notes that start a few frames apart, as played ones do, and all have their 32 harmonics.
class HeldNotes {
public:
    HeldNotes(const Instrument& instrument, std::int64_t voices) : sound_(soundOf(instrument))
    {
        engine_.provide(sound_.needs);
        engine_.load(sound_);
        for (int note = 0; note < voices; ++note) {
            engine_.handle(MidiMessage::noteOn(note % 8, 36 + note / 8, 100));
            engine_.render(StereoBlock{left_, right_}.part(0, 5));
        }
        for (int block = 0; block < 1500; ++block)
            renderBlock();
    }

    void renderBlock()
    {
        engine_.render({left_, right_});
        benchmark::DoNotOptimize(left_);
    }

    int voiceCount() const
    {
        EngineState state;
        engine_.snapshot(state);
        return state.voiceCount;
    }

private:
    studio::PreparedSound sound_;
    studio::StudioEngine engine_{kStudioRateHz, module::standInRom()};
    std::array<float, kDeviceFrames> left_{};
    std::array<float, kDeviceFrames> right_{};
};

void timeVoices(benchmark::State& state, const Instrument& instrument, std::int64_t voices)
{
    HeldNotes notes(instrument, voices);
    for ([[maybe_unused]] auto round : state)
        notes.renderBlock();
    state.counters["voices"] = notes.voiceCount();
    state.counters["perVoiceFrame"] = {static_cast<double>(voices * kDeviceFrames),
                                       benchmark::Counter::kIsIterationInvariantRate |
                                           benchmark::Counter::kInvert};
}

void studioVoices(benchmark::State& state)
{
    timeVoices(state, sweepInstrument(), state.range(0));
    state.SetComplexityN(state.range(0));
}
BENCHMARK(studioVoices)->RangeMultiplier(2)->Range(16, 256)->Complexity(benchmark::oN);

/// The program leaves denormals on, so any that a dying note made would show here.
void studioDying(benchmark::State& state, double timeMs)
{
    Instrument instrument = sweepInstrument();
    instrument.patch.envelopes[EnvelopeId::Amplitude].segments[SectionId::Sustain] = {Shape::Exponential, 0,
                                                                                      timeMs};
    timeVoices(state, instrument, 256);
}
BENCHMARK_CAPTURE(studioDying, decaying, 2000);
BENCHMARK_CAPTURE(studioDying, silent, 10);

/// Much of what a WaveSet voice can do at once: two oscillators under vibrato, and noise.
void studioRichVoices(benchmark::State& state)
{
    Instrument instrument = sweepInstrument();
    instrument.patch.oscillators = 2;
    instrument.patch.lfos[LfoId::Vibrato].enabled = true;
    for (const EnvelopeId envelope :
         {EnvelopeId::VibratoDepth, EnvelopeId::NoiseMix, EnvelopeId::NoiseCutoff})
        instrument.patch.envelopes[envelope].segments.fill({.target = 0.01});
    timeVoices(state, instrument, 256);
}
BENCHMARK(studioRichVoices);

/// 32 notes of Saw, each with 16 copies and a 24 dB filter that an LFO keeps moving.
void studioUnison(benchmark::State& state)
{
    const Library& library = files::factoryLibrary();
    Instrument instrument = instrumentOf(library, *findNamed(library.patches, "Saw"));
    instrument.patch.unison.voices = 16;
    instrument.patch.filter.type = FilterType::LowPass24;
    instrument.patch.modulation = {{.source = ModSource::Lfo1, .depth = 0.1, .target = "filterCutoff"}};
    timeVoices(state, instrument, 32);
}
BENCHMARK(studioUnison);

/// One note through one effect at its defaults.
void studioEffect(benchmark::State& state)
{
    Instrument instrument = sweepInstrument();
    state.SetLabel(labelOf(addEffect(instrument.patch, kEffectTypes[state.range(0)])));
    timeVoices(state, instrument, 1);
}
BENCHMARK(studioEffect)->DenseRange(0, kEffectTypeCount - 1);

/// The time of one block of 256 voices, in per cent of the time for which it plays.
void studioDeadline(benchmark::State& state, std::int64_t barredTargets)
{
    using Clock = std::chrono::steady_clock;
    hwy::DisableTargets(barredTargets);
    HeldNotes notes(sweepInstrument(), 256);
    std::vector<double> percents;
    percents.reserve(state.max_iterations);
    for ([[maybe_unused]] auto round : state) {
        const Clock::time_point start = Clock::now();
        notes.renderBlock();
        percents.push_back(100 * std::chrono::duration<double>(Clock::now() - start).count() * kStudioRateHz /
                           kDeviceFrames);
    }
    hwy::DisableTargets(0);
    std::ranges::sort(percents);
    state.counters["median%"] = percents[percents.size() / 2];
    state.counters["p99.9%"] = percents[percents.size() * 999 / 1000];
}
BENCHMARK_CAPTURE(studioDeadline, best, 0)->Iterations(30000);
BENCHMARK_CAPTURE(studioDeadline, avx2, HWY_AVX2 - 1)->Iterations(30000);

void reverbBlock(benchmark::State& state)
{
    studio::Reverb reverb(kStudioRateHz);
    reverb.set({.reverbMix = 0.3});
    for ([[maybe_unused]] auto round : state) {
        std::array<float, kDeviceFrames> left{0.1F};
        std::array<float, kDeviceFrames> right{};
        reverb.process({left, right});
        benchmark::DoNotOptimize(left);
    }
}
BENCHMARK(reverbBlock);

} // namespace
} // namespace timbrel
