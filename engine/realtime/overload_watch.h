#pragma once

#include <algorithm>

namespace timbrel::realtime {

/// Tells a machine that cannot keep up from one that was interrupted for a moment.
class OverloadWatch {
public:
    /// Follows the load of each buffer. Returns the share of the voices that must go, which is mostly 0.
    float shareToShed(double load, double bufferSeconds) noexcept
    {
        restSeconds_ = std::max(restSeconds_ - bufferSeconds, 0.0);
        if (load < kStrainedLoad || restSeconds_ > 0) {
            strainedBuffers_ = 0;
            return 0;
        }
        lowestLoad_ = strainedBuffers_ == 0 ? load : std::min(lowestLoad_, load);
        if (++strainedBuffers_ < kBuffersUntilSure)
            return 0;
        strainedBuffers_ = 0;
        restSeconds_ = kSheddingSeconds;
        return static_cast<float>(1 - kEasyLoad / lowestLoad_);
    }

private:
    static constexpr double kStrainedLoad = 0.85;
    static constexpr double kEasyLoad = 0.7;
    static constexpr int kBuffersUntilSure = 4;
    static constexpr double kSheddingSeconds = 0.025; ///< Until the load shows that the voices have gone.

    int strainedBuffers_ = 0; ///< In a row.
    double lowestLoad_ = 0;
    double restSeconds_ = 0;
};

} // namespace timbrel::realtime
