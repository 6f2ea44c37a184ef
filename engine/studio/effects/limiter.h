#pragma once

#include "engine/model/stereo_block.h"

#include <cstdint>
#include <vector>

namespace timbrel::studio {

/// A stereo look-ahead limiter that never overshoots. A signal that stays under the ceiling is only
/// delayed, bit for bit.
class Limiter {
public:
    static constexpr float kDefaultCeiling = 0.89F; ///< -1 dB, which leaves room for peaks between samples.

    /// Off the audio thread.
    explicit Limiter(double rateHz, float ceiling = kDefaultCeiling);

    /// Audio thread. In place.
    void process(StereoBlock block);

    /// At most 1.5 ms.
    int latencyFrames() const { return static_cast<int>(delay_.size()); }
    float gain() const { return gain_; }

private:
    /// Gains are whole numbers here, so that the sum never drifts and comes back to exactly where it was.
    class MovingSum {
    public:
        MovingSum(std::size_t length, std::int64_t restingValue);
        std::int64_t next(std::int64_t value);
        std::int64_t sum() const { return sum_; }

    private:
        std::vector<std::int64_t> history_;
        std::int64_t sum_;
        std::size_t position_ = 0;
    };

    float heldPeak(float magnitude);

    float ceiling_;
    int holdFrames_;
    double release_;
    std::vector<StereoFrame> delay_;
    MovingSum firstSum_;
    MovingSum secondSum_;
    double gainPerSum_;
    std::size_t position_ = 0;
    int heldFor_ = 0;
    float peak_ = 0;
    float earlierPeak_ = 0;
    double envelope_ = 1;
    float gain_ = 1;
};

} // namespace timbrel::studio
