#pragma once

#include "engine/model/stereo_block.h"
#include "engine/studio/sources/source.h"

#include <cmath>

namespace timbrel::studio {

/// A gain over one block: a parabola through three points, so that an exponential attack or a fade has
/// no corners at the block edges.
struct GainCurve {
    /// Bows no further than keeps the curve between its ends.
    static GainCurve through(float start, float halfway, float end)
    {
        const float rise = end - start;
        const float limit = std::abs(rise);
        const float bow = std::min(std::max(4 * halfway - 2 * (start + end), -limit), limit);
        return {start, rise + bow, -bow};
    }

    float constant = 0;
    float linear = 0;
    float square = 0;
};

/// The gain of each side, at the start and at the end of a block.
struct PanRamp {
    StereoFrame from;
    StereoFrame to;
};

/// Adds one block of a voice to the mix. For a mono voice `left` and `right` are the same block.
void mixBlock(const Block& left, const Block& right, const GainCurve& gain, const PanRamp& pan,
              float* mixLeft, float* mixRight);

} // namespace timbrel::studio
