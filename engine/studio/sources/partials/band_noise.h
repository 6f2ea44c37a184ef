#pragma once

#include "engine/studio/sources/partials/bank.h"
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
    const std::int16_t* samples(std::size_t band, std::uint32_t block) const
    {
        return &samples_[(band * blockCount_ + (block & (blockCount_ - 1))) * kBlockFrames];
    }

    double rateHz() const { return rateHz_; }

private:
    double rateHz_;
    std::size_t blockCount_;
    std::vector<std::int16_t> samples_;
};

/// The noise of one voice. One band after another crosses over to a new place in its table, so that no
/// loop is heard.
class BandNoise {
public:
    void start(Random& random);

    /// Adds a block, and moves the bands of the bank on by their steps.
    void add(const NoiseTables& tables, Bank& bank, Random& random, Block& middle, Block* side);

private:
    std::array<std::uint32_t, kNoiseBandCount> offsets_{};
    std::uint32_t leavingOffset_ = 0;
    std::uint32_t block_ = 0;
};

} // namespace timbrel::studio::partials
