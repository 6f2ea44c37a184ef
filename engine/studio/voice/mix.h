#pragma once

#include "engine/model/stereo_block.h"
#include "engine/studio/sources/source.h"

namespace timbrel::studio {

/// A gain at the start, middle and end of a block. The mix draws a parabola through them, so that an
/// exponential attack or a fade has no corners at the block edges.
struct BlockPoints {
    float start = 1;
    float middle = 1;
    float end = 1;

    /// On to the next block. `bow` lifts the middle above a straight line.
    void moveTo(float next, float bow = 0) { *this = {end, (end + next) / 2 + bow, next}; }

    BlockPoints operator*(const BlockPoints& other) const
    {
        return {start * other.start, middle * other.middle, end * other.end};
    }
};

/// The gain of each side, at the start and at the end of a block.
struct PanRamp {
    StereoFrame from;
    StereoFrame to;
};

/// Adds one block of a voice to the mix. For a mono voice `left` and `right` are the same block.
using BlockMixer = void (*)(const Block& left, const Block& right, const BlockPoints& gain,
                            const PanRamp& pan, float* mixLeft, float* mixRight);

/// The one for this processor.
BlockMixer blockMixer();

} // namespace timbrel::studio
