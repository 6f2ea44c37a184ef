#pragma once

#include "engine/studio/sources/partials/bank.h"
#include "engine/studio/sources/partials/mixing.h"
#include "engine/studio/voice/random.h"

namespace timbrel::studio::partials {

/// A third of a second or so of noise in each band. Mixing these takes a fraction of the time of 32 filters,
/// and their edges are sheer, so that a loud band does not leak into a quiet one.
class NoiseTables {
public:
    /// Off the audio thread. Engines at the same rate share them.
    static std::shared_ptr<const NoiseTables> at(double rateHz);

    explicit NoiseTables(double rateHz);

    /// `block` wraps round.
    const PackedNoise* samples(std::size_t band, std::uint32_t block) const
    {
        return &blocks_[band * blockCount_ + (block & (blockCount_ - 1))];
    }

    double rateHz() const { return rateHz_; }

private:
    double rateHz_;
    std::size_t blockCount_;
    std::vector<PackedNoise> blocks_;
};

/// One block of a voice's noise, still to be mixed.
struct NoiseBlock {
    void addTo(Block& middle, Block* side) const;

    std::array<NoiseTap, kNoiseBandCount + 1> taps;
    std::array<std::size_t, 2> ends; ///< Of the even bands' taps, and of the odd ones' after them.
};

/// The noise of one voice. One band after another crosses over to a new place in its table, so that no
/// loop is heard.
class BandNoise {
public:
    void start(Random& random);

    /// Moves the bands of the bank on by their steps, and starts to fetch their tables into the cache. Other
    /// work should come before the block is mixed.
    void advance(const NoiseTables& tables, Bank& bank, Random& random, NoiseBlock& block);

private:
    std::array<std::uint32_t, kNoiseBandCount> offsets_{};
    std::uint32_t leavingOffset_ = 0;
    std::uint32_t block_ = 0;
};

} // namespace timbrel::studio::partials
