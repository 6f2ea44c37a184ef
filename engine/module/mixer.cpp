#include "engine/module/mixer.h"

#include "engine/module/tables.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace timbrel::module {

void Mixer::setHaas(int haas)
{
    haasLength_ = kFramesPerHaasUnit * std::min(haas, kLongestHaas);
    haasPosition_ = 0;
}

void Mixer::clear()
{
    lookAhead_ = {};
    haasRing_ = {};
}

void Mixer::render(std::span<const int> sums, std::span<Frame> out)
{
    for (std::size_t i = 0; i < sums.size(); ++i) {
        const int input = 4 * sums[i];
        const std::int64_t delayed = std::exchange(lookAhead_[lookAheadPosition_], input);
        lookAheadPosition_ = (lookAheadPosition_ + 1) % kLatencyFrames;

        // K19: a ramp stops just short, so a sudden peak can still wrap here.
        const std::int64_t limited = delayed * gain_ / 65536;
        wrapCount_ += s16(limited) != limited ? 1 : 0;
        const auto left = static_cast<SignedWord>(mul(s16(limited), masterGain_));
        out[i] = {left, left};
        if (haasLength_ != 0) {
            out[i].right = std::exchange(haasRing_[haasPosition_], left);
            haasPosition_ = haasPosition_ + 1 == haasLength_ ? 0 : haasPosition_ + 1;
        }

        peak_ = std::max(peak_, std::abs(input));
        if (lookAheadPosition_ % kWindowFrames == 0)
            endWindow();
        gain_ = rampStart_ + rampSpan_ * rampCount_++ / kWindowFrames;
    }
}

void Mixer::endWindow()
{
    const int wanted = peak_ <= kLimiterCeiling ? kFull : limiterTable((peak_ - kLimiterCeiling) >> 7);
    rampStart_ = gain_;
    rampSpan_ = std::min(wanted, lastWantedGain_) - gain_;
    rampCount_ = 0;
    lastWantedGain_ = wanted;
    peak_ = 0;
}

} // namespace timbrel::module
