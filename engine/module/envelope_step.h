#pragma once

// Key scaling and one step of an envelope: docs/module/sound.md, sections 7 and 8.1.

#include "engine/module/fixed_point.h"
#include "engine/module/words.h"

#include <cstdlib>

namespace timbrel::module {

/// What key scaling adds on a note this far above the split, before any shift or clamp.
constexpr int keyOffset(KeyScale scale, int fromSplit)
{
    return fromSplit >= 0 ? fromSplit * scale.up : -fromSplit * scale.down;
}

constexpr int scaledLength(const SectionWords& section, int fromSplit)
{
    return clampU16(section.length + (keyOffset(section.lengthScale, fromSplit) >> 5));
}

constexpr int scaledRate(const SegmentWords& segment, int fromSplit)
{
    return clampU16(segment.shape == kLinear
                        ? segment.linearRate + (keyOffset(segment.linearScale, fromSplit) >> 5)
                        : segment.exponentialRate + (keyOffset(segment.exponentialScale, fromSplit) >> 5));
}

constexpr int scaledTarget(const SegmentWords& segment, int fromSplit)
{
    return clampU16(segment.target + keyOffset(segment.targetScale, fromSplit));
}

/// A segment as one note plays it.
struct Slope {
    int target = 0;
    int rate = 0;
};

/// K12: only the amplitude's exponential step has a floor of 1; the others stall short of their target.
inline int stepEnvelope(int value, Word shape, Slope slope, bool isAmplitude)
{
    if (shape == kLinear)
        return approach(value, slope.target, slope.rate);
    if (shape == kExponential)
        return approach(value, slope.target,
                        mul(std::abs(slope.target - value), slope.rate) + (isAmplitude ? 1 : 0));
    return value;
}

} // namespace timbrel::module
