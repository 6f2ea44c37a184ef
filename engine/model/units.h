#pragma once

#include <algorithm>
#include <cmath>

namespace timbrel {

inline double dbToGain(double db)
{
    return std::pow(10.0, db / 20);
}

/// With a floor of -200 dB.
inline double gainToDb(double gain)
{
    return 20 * std::log10(std::max(gain, 1e-10));
}

} // namespace timbrel
