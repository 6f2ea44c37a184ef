#pragma once

#include <algorithm>

namespace timbrel::studio {

/// From 0 to 1 with no corner at either end. A corner in a gain is heard as a faint click.
constexpr float smoothStep(float progress)
{
    const float x = std::clamp(progress, 0.0F, 1.0F);
    return x * x * (3 - 2 * x);
}

/// std::lerp without the branches that make it exact at the ends.
constexpr float between(float from, float to, float along)
{
    return from + (to - from) * along;
}

} // namespace timbrel::studio
