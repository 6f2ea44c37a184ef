#pragma once

#include "engine/studio/block.h"

#include <cmath>

namespace timbrel::studio {

/// Follows a target of about 1 or less, a block at a time. It has two poles, since one alone answers a step
/// with a corner, which clicks.
class Smoother {
public:
    static float keptPerBlock(double rateHz)
    {
        return static_cast<float>(std::exp(-kBlockFrames / (0.008 * rateHz)));
    }

    Smoother() = default;
    explicit Smoother(float value) : halfway_(value), value_(value) {}

    /// Returns whether it has further to go.
    bool moveTowards(float target, float kept)
    {
        halfway_ = target + kept * (halfway_ - target);
        value_ = halfway_ + kept * (value_ - halfway_);
        if (std::abs(value_ - target) + std::abs(halfway_ - target) > 1e-5F)
            return true;
        halfway_ = value_ = target;
        return false;
    }

    void shiftBy(float amount)
    {
        halfway_ += amount;
        value_ += amount;
    }

    float value() const { return value_; }

private:
    float halfway_ = 0;
    float value_ = 0;
};

} // namespace timbrel::studio
