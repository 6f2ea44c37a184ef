#pragma once

#include <algorithm>
#include <span>

namespace timbrel {

inline constexpr double kLowestRateHz = 22050;
inline constexpr double kHighestRateHz = 192000;

/// Two channels of equal length. Full scale is 1.
struct StereoBlock {
    std::span<float> left;
    std::span<float> right;

    std::size_t size() const { return left.size(); }
    StereoBlock part(std::size_t offset, std::size_t count) const
    {
        return {left.subspan(offset, count), right.subspan(offset, count)};
    }
    void clear() const
    {
        std::ranges::fill(left, 0.0F);
        std::ranges::fill(right, 0.0F);
    }
};

struct StereoFrame {
    float left = 0;
    float right = 0;
};

} // namespace timbrel
