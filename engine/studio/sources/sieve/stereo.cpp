#include "engine/studio/sources/sieve/stereo.h"

#include <algorithm>
#include <cmath>

namespace timbrel::studio::sieve {

StereoPartials sideGains(Stereo stereo, const Window& window, bool swapped, float gain)
{
    StereoPartials gains;
    gains.left.fill(gain);
    gains.right.fill(gain);
    if (stereo == Stereo::Mono)
        return gains;
    const auto skipped = static_cast<float>(std::max(window.start - 2, 0.0));
    for (int number = std::max(window.first + 1, 2); number <= window.end; ++number) {
        PerPartial& farSide = isOnRight(number, swapped) ? gains.left : gains.right;
        farSide[number - 1] =
            stereo == Stereo::Hard ? 0 : gain / std::sqrt(static_cast<float>(number) - skipped);
    }
    return gains;
}

} // namespace timbrel::studio::sieve
