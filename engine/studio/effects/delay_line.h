#pragma once

#include <algorithm>
#include <bit>
#include <vector>

namespace timbrel::studio {

/// The cubic through four samples in a row, at `x` of the way from the second to the third.
template <typename Sample>
Sample lagrange(Sample first, Sample second, Sample third, Sample fourth, Sample x)
{
    const Sample outer = x * (x - 1) / 6;
    const Sample inner = (x + 1) * (x - 2) / 2;
    return outer * ((2 - x) * first + (x + 1) * fourth) + inner * ((x - 1) * second - x * third);
}

/// Delays are counted from the frame that will be written next.
class DelayLine {
public:
    DelayLine() = default;
    explicit DelayLine(double longestFrames)
        : samples_(std::bit_ceil(static_cast<std::size_t>(longestFrames) + 4)), mask_(samples_.size() - 1)
    {
    }

    void write(float sample)
    {
        samples_[position_] = sample;
        position_ = (position_ + 1) & mask_;
    }

    float at(std::size_t frames) const { return samples_[(position_ - frames) & mask_]; }

    /// Between samples, by Lagrange's cubic. A straight line would dull the sound a little on every trip
    /// round a feedback loop, and so shorten its decay. `frames` is 2 or more.
    template <typename Real>
    float between(Real frames) const
    {
        const auto whole = static_cast<std::size_t>(static_cast<int>(frames));
        const auto x = static_cast<float>(frames - static_cast<Real>(static_cast<int>(frames)));
        return lagrange(at(whole - 1), at(whole), at(whole + 1), at(whole + 2), x);
    }

    void clear() { std::fill(samples_.begin(), samples_.end(), 0.0F); }

private:
    std::vector<float> samples_;
    std::size_t mask_ = 0;
    std::size_t position_ = 0;
};

} // namespace timbrel::studio
