#include "engine/conversion/harmonic_meter.h"

#include "engine/model/stereo_block.h"

#include <kiss_fftr.h>

#include <bit>
#include <cmath>
#include <numbers>

namespace timbrel::conversion {
namespace {

constexpr int kCycles = 32;

/// Keeps harmonic 32 far below Nyquist even in the top sector, where it is past hearing: the keys
/// below blend with that sector, and need it at its true level.
constexpr unsigned kFewestFramesPerCycle = 128;

/// Of each bin, through a Hann window, scaled so that a sine's bins sum to its amplitude squared.
std::vector<double> powersOf(std::vector<float> samples)
{
    const auto count = static_cast<double>(samples.size());
    for (std::size_t i = 0; i < samples.size(); ++i)
        samples[i] *= static_cast<float>(1 - std::cos(2 * std::numbers::pi * static_cast<double>(i) / count));
    std::vector<kiss_fft_cpx> bins(samples.size() / 2 + 1);
    kiss_fftr_cfg plan = kiss_fftr_alloc(static_cast<int>(samples.size()), 0, nullptr, nullptr);
    kiss_fftr(plan, samples.data(), bins.data());
    kiss_fftr_free(plan);
    std::vector<double> powers(bins.size());
    std::ranges::transform(bins, powers.begin(), [&](kiss_fft_cpx bin) {
        return (bin.r * bin.r + bin.i * bin.i) * 4 / (1.5 * count * count);
    });
    return powers;
}

} // namespace

HarmonicMeter::HarmonicMeter(const Patch& patch, double noteHz)
    : reducer_(*convertibleSourceOf(patch).reducer), noteHz_(noteHz),
      framesPerCycle_(static_cast<int>(
          std::max(kFewestFramesPerCycle, std::bit_ceil(static_cast<unsigned>(kLowestRateHz / noteHz) + 1)))),
      instrument_({patch}, 0), source_(convertibleSourceOf(patch).create(noteHz * framesPerCycle_))
{
}

Reading HarmonicMeter::read(const studio::SourceParameters& values)
{
    const auto [place, isNew] = known_.try_emplace(values);
    Reading& reading = place->second;
    if (!isNew)
        return reading;

    instrument_.settings = values;
    const double hz = reducer_.exactHz(values, noteHz_);
    const std::vector<double> powers = powersOf(play(hz));
    std::vector<double> sums(framesPerCycle_);
    // The first bins hold what is left of the offset.
    for (std::size_t bin = kCycles / 8; bin < powers.size(); ++bin) {
        const double ratio = static_cast<double>(bin) * noteHz_ / (kCycles * hz);
        const double nearest = std::round(ratio);
        if (std::abs(ratio - nearest) <= reducer_.reach())
            sums[static_cast<std::size_t>(std::max(nearest, 1.0)) - 1] += powers[bin];
    }
    for (std::size_t h = 0; h < kHarmonicCount; ++h)
        reading.harmonics[h] = static_cast<float>(std::sqrt(sums[h]));
    reading.strongestAbove =
        static_cast<float>(std::sqrt(*std::max_element(sums.begin() + kHarmonicCount, sums.end())));
    return reading;
}

std::vector<float> HarmonicMeter::play(double hz)
{
    const studio::VoiceContext context{.instrument = &instrument_,
                                       .note = {.frequencyHz = hz},
                                       .noteHz = hz,
                                       .values = instrument_.settings};
    source_->load(*this, false);
    studio::SourceVoice& voice = source_->voice(0);
    voice.start(context);
    voice.noteOn(context, context.note);
    std::vector<float> samples;
    while (std::ssize(samples) < kCycles * framesPerCycle_) {
        studio::SourceOutput block;
        voice.render(context, block);
        samples.insert(samples.end(), block.left.begin(), block.left.end());
    }
    return samples;
}

} // namespace timbrel::conversion
