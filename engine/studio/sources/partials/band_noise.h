#pragma once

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

    /// The bands' tables follow each other.
    const PackedNoise* data() const { return blocks_.data(); }
    /// A power of two.
    std::uint32_t blocksPerBand() const { return blockCount_; }
    double rateHz() const { return rateHz_; }

private:
    double rateHz_;
    std::uint32_t blockCount_;
    std::vector<PackedNoise> blocks_;
};

/// The noise of one voice. One band after another crosses over to a new place in its table, so that no
/// loop is heard.
class BandNoise {
public:
    void start(Random& random);

    /// Moves the bands of the bank on by their steps, and starts to fetch their tables into the cache. Other
    /// work should come before the taps are mixed.
    void advance(const NoiseTables& tables, Bank& bank, Random& random, NoiseTaps& taps);

private:
    std::array<std::uint32_t, kNoiseBandCount> offsets_{};
    std::uint32_t leavingOffset_ = 0;
    std::uint32_t block_ = 0;
};

} // namespace timbrel::studio::partials
