#pragma once

#include "engine/studio/block.h"

namespace timbrel::studio {

/// What is left of a gap after each frame of a block, if every frame keeps this share of it.
constexpr Block decaysOf(double keep)
{
    Block decays{};
    double decay = 1;
    for (float& each : decays)
        each = static_cast<float>(decay *= keep);
    return decays;
}

} // namespace timbrel::studio
