#include "engine/studio/effects/limiter.h"

#include <cmath>

namespace timbrel::studio {
namespace {

constexpr double kLookAheadSeconds = 0.0014;
constexpr double kPeakHoldSeconds = 0.025; // A cycle of the lowest bass, which would distort otherwise.
constexpr double kLimiterReleaseSeconds = 0.08;
constexpr std::int64_t kUnityGain = std::int64_t{1} << 40;

} // namespace

Limiter::MovingSum::MovingSum(std::size_t length, std::int64_t restingValue)
    : history_(length, restingValue), sum_(restingValue * std::ssize(history_))
{
}

inline std::int64_t Limiter::MovingSum::next(std::int64_t value)
{
    sum_ += value - history_[position_];
    history_[position_] = value;
    if (++position_ == history_.size())
        position_ = 0;
    return sum_;
}

Limiter::Limiter(double rateHz, float ceiling)
    : ceiling_(ceiling), holdFrames_(static_cast<int>(kPeakHoldSeconds * rateHz)),
      release_(1 / (kLimiterReleaseSeconds * rateHz)),
      delay_(2 * static_cast<std::size_t>(kLookAheadSeconds * rateHz / 2)),
      firstSum_(delay_.size() / 2 + 1, kUnityGain), secondSum_(delay_.size() / 2 + 1, firstSum_.sum()),
      gainPerSum_(1 / static_cast<double>(secondSum_.sum()))
{
}

// The peak of this window and the one before: it looks back over one whole window at least.
float Limiter::heldPeak(float magnitude)
{
    if (++heldFor_ == holdFrames_) {
        earlierPeak_ = peak_;
        peak_ = 0;
        heldFor_ = 0;
    }
    peak_ = std::max(peak_, magnitude);
    return std::max(peak_, earlierPeak_);
}

// The two moving averages together span the delay. Every gain in them has already seen the sample that leaves
// the delay, so their mean is low enough for it.
void Limiter::process(StereoBlock block)
{
    constexpr double kRoundingMargin = 1 - 1e-6;
    constexpr double kArrived = 1e-9; // Ends the release, which would only ever approach 1.
    for (std::size_t i = 0; i < block.size(); ++i) {
        const StereoFrame in{block.left[i], block.right[i]};
        const float peak = heldPeak(std::max(std::abs(in.left), std::abs(in.right)));
        const double allowed = peak > ceiling_ ? kRoundingMargin * ceiling_ / peak : 1;
        envelope_ = std::min(allowed, (1 - release_) * envelope_ + (release_ * allowed + kArrived));
        const std::int64_t sum =
            secondSum_.next(firstSum_.next(static_cast<std::int64_t>(envelope_ * kUnityGain)));
        gain_ = static_cast<float>(gainPerSum_ * static_cast<double>(sum));

        block.left[i] = gain_ * delay_[position_].left;
        block.right[i] = gain_ * delay_[position_].right;
        delay_[position_] = in;
        if (++position_ == delay_.size())
            position_ = 0;
    }
}

} // namespace timbrel::studio
