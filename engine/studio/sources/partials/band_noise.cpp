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
    : rateHz_(rateHz), blockCount_(std::bit_ceil(static_cast<std::size_t>(rateHz / 3 / kBlockFrames)))
{
    const std::size_t length = blockCount_ * kBlockFrames;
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

void BandNoise::advance(const NoiseTables& tables, Bank& bank, Random& random, NoiseBlock& block)
{
    const std::uint32_t crossingBand = block_ / kCrossingBlocks % kNoiseBandCount;
    const std::uint32_t crossed = block_ % kCrossingBlocks;
    if (crossed == 0)
        leavingOffset_ = std::exchange(offsets_[crossingBand], random.next());

    std::array<float, kNoiseBandCount> from;
    std::array<float, kNoiseBandCount> to;
    int sounding = 0;
    for (int band = 0; band < kNoiseBandCount; ++band) {
        from[band] = bank.levels[band];
        const float stepped = from[band] + bank.steps[band];
        bank.levels[band] = to[band] = stepped > kNoLevel ? stepped : 0;
        sounding += from[band] + to[band] > 0 ? 1 : 0;
    }
    const std::uint32_t now = block_++;
    block.ends = {};
    if (sounding == 0)
        return;

    const NoiseTap leaving{tables.samples(crossingBand, leavingOffset_ + now),
                           from[crossingBand] * kCrossing[kCrossingBlocks - crossed],
                           to[crossingBand] * kCrossing[kCrossingBlocks - crossed - 1]};
    from[crossingBand] *= kCrossing[crossed];
    to[crossingBand] *= kCrossing[crossed + 1];
    std::size_t count = 0;
    const auto take = [&](const NoiseTap& tap) {
        block.taps[count] = tap;
        count += tap.from + tap.to > 0 ? 1 : 0;
    };
    for (std::uint32_t parity = 0; parity < 2; ++parity) {
        for (std::uint32_t band = parity; band < kNoiseBandCount; band += 2)
            take({tables.samples(band, offsets_[band] + now), from[band], to[band]});
        if (crossingBand % 2 == parity)
            take(leaving);
        block.ends[parity] = count;
    }
    for (const NoiseTap& tap : std::span(block.taps).first(count)) {
        hwy::Prefetch(&tap.noise->front());
        hwy::Prefetch(&tap.noise->back());
    }
}

// The even bands lie to one side and the odd ones to the other.
void NoiseBlock::addTo(Block& middle, Block* side) const
{
    const std::span<const NoiseTap> all = std::span(taps).first(ends[1]);
    if (all.empty())
        return;
    if (side)
        addNoiseTaps(all.first(ends[0]), 0.8F, middle, side);
    addNoiseTaps(all.subspan(side ? ends[0] : 0), -0.8F, middle, side);
}

} // namespace timbrel::studio::partials
