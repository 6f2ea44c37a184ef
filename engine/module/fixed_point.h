#pragma once

// The firmware's arithmetic. A value wraps only where u16() or s16() says so.

#include <algorithm>
#include <cstdint>

namespace timbrel::module {

inline constexpr int kFull = 65535;

constexpr int u16(std::int64_t x)
{
    return static_cast<std::uint16_t>(x);
}

constexpr int s16(std::int64_t x)
{
    return static_cast<std::int16_t>(x);
}

constexpr int clampU16(int x)
{
    return std::clamp(x, 0, kFull);
}

/// Rounds down, so kFull is not quite unity.
constexpr int mul(std::int64_t a, std::int64_t b)
{
    return static_cast<int>((a * b) >> 16);
}

constexpr int fade(int from, int to, int mix)
{
    return mul(from, kFull - mix) + mul(to, mix);
}

/// Quirk: the tests for arrival wrap, so a large step can pass its target.
constexpr int approach(int value, int target, int step)
{
    if (value < target)
        return value > u16(target - step) ? target : u16(value + step);
    if (value > target)
        return value < u16(target + step) ? target : u16(value - step);
    return value;
}

} // namespace timbrel::module
