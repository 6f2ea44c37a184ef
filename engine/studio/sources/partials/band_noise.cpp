#include "engine/studio/sources/partials/band_noise.h"

#include <hwy/cache_control.h>
#include <kiss_fftr.h>

#include <bit>
#include <cmath>
#include <cstdlib>
#include <mutex>
#include <numbers>
#include <utility>

namespace timbrel::studio::partials {
namespace {

constexpr std::uint64_t kEvenBands = 0x5555'5555;
constexpr std::uint32_t kCrossingBlocks = 8;

/// A quarter of a sine, for a crossing at constant power.
constexpr std::array<float, kCrossingBlocks + 1> kCrossing{0,       0.1951F, 0.3827F, 0.5556F, 0.7071F,
                                                           0.8315F, 0.9239F, 0.9808F, 1};

std::int32_t packed(float first, float second)
{
    const auto whole = [](float sample) {
        return static_cast<std::int32_t>(std::clamp(sample, -32767.0F, 32767.0F));
    };
    return whole(first) + 0x10000 * whole(second);
}

} // namespace

std::shared_ptr<const NoiseTables> NoiseTables::at(double rateHz)
{
    static std::mutex mutex;
    static std::shared_ptr<const NoiseTables> newest;
    const std::scoped_lock lock(mutex);
    if (!newest || newest->rateHz() != rateHz)
        newest = std::make_shared<const NoiseTables>(rateHz);
    return newest;
}

NoiseTables::NoiseTables(double rateHz)
    : rateHz_(rateHz), blockCount_(std::bit_ceil(static_cast<std::uint32_t>(rateHz / 3 / kBlockFrames)))
{
    const std::size_t length = std::size_t{blockCount_} * kBlockFrames;
    const std::unique_ptr<kiss_fftr_state, void (*)(void*)> plan(
        kiss_fftr_alloc(static_cast<int>(length), 1, nullptr, nullptr), std::free);
    const auto binAt = [&](double hz) {
        return static_cast<std::size_t>(std::lround(hz / rateHz * static_cast<double>(length)));
    };
    Random random;
    std::vector<kiss_fft_cpx> bins;
    std::vector<float> wave(length);
    blocks_.reserve(kNoiseBandCount * blockCount_);
    for (int band = 0; band < kNoiseBandCount; ++band) {
        const std::size_t first = binAt(noiseBandEdgeHz(band));
        const std::size_t end = binAt(noiseBandEdgeHz(band + 1));
        const float size = kNoiseUnit / 2 / std::sqrt(static_cast<float>(end - first));
        bins.assign(length / 2 + 1, {});
        for (std::size_t bin = first; bin < std::min(end, binAt(0.49 * rateHz)); ++bin) {
            const float phase = std::numbers::pi_v<float> * random.bipolar();
            bins[bin] = {size * std::cos(phase), size * std::sin(phase)};
        }
        kiss_fftri(plan.get(), bins.data(), wave.data());
        for (auto from = wave.begin(); from != wave.end(); from += kBlockFrames)
            std::transform(from, from + kBlockFrames / 2, from + kBlockFrames / 2,
                           blocks_.emplace_back().begin(), packed);
    }
}

void BandNoise::start(Random& random)
{
    block_ = 0;
    for (std::uint32_t& offset : offsets_)
        offset = random.next();
}

void BandNoise::advance(const NoiseTables& tables, Bank& bank, Random& random, NoiseTaps& taps)
{
    const std::uint32_t crossingBand = block_ / kCrossingBlocks % kNoiseBandCount;
    const std::uint32_t crossed = block_ % kCrossingBlocks;
    if (crossed == 0)
        leavingOffset_ = std::exchange(offsets_[crossingBand], random.next());

    const std::uint32_t now = block_++;
    stepBands(bank, taps);
    if (taps.sounding == 0)
        return;

    const std::uint32_t length = tables.blocksPerBand();
    const std::array<std::uint32_t, kNoiseBandCount> offsets = offsets_;
    for (std::uint32_t band = 0, start = 0; band < kNoiseBandCount; ++band, start += length)
        taps.places[band] = start + ((offsets[band] + now) & (length - 1));
    taps.tables = tables.data();
    taps.onRight = kEvenBands;

    // The spare tap plays the place that the crossing band is leaving.
    constexpr int kSpare = NoiseTaps::kSpare;
    taps.places[kSpare] = crossingBand * length + ((leavingOffset_ + now) & (length - 1));
    taps.from[kSpare] = taps.from[crossingBand] * kCrossing[kCrossingBlocks - crossed];
    taps.to[kSpare] = taps.to[crossingBand] * kCrossing[kCrossingBlocks - crossed - 1];
    taps.from[crossingBand] *= kCrossing[crossed];
    taps.to[crossingBand] *= kCrossing[crossed + 1];
    for (std::uint64_t* bits : {&taps.sounding, &taps.onRight})
        *bits |= (*bits >> crossingBand & 1) << kSpare;

    for (std::uint64_t rest = taps.sounding; rest != 0; rest &= rest - 1) {
        const PackedNoise& noise = taps.tables[taps.places[std::countr_zero(rest)]];
        hwy::Prefetch(&noise.front());
        hwy::Prefetch(&noise.back());
    }
}

} // namespace timbrel::studio::partials
