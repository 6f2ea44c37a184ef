#pragma once

#include <cmath>
#include <cstdint>

namespace timbrel::studio {

/// A phase that fills the 32-bit range once a turn, and so wraps by itself.
inline std::uint32_t phaseWord(double turns)
{
    return static_cast<std::uint32_t>(static_cast<std::int64_t>(turns * 0x1p32));
}

inline double fractionOf(double turns)
{
    return turns - std::floor(turns);
}

} // namespace timbrel::studio
