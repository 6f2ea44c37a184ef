#pragma once

#include "engine/studio/sources/partials/blend.h"

// The vector loops that run when the colour of a note changes. Counts of lines are padded to whole vectors.

namespace timbrel::studio::partials {

/// What the knobs do to a run of lines.
struct Shaping {
    float noteHz = 440;
    float tiltDb = 0;
    float oddEven = 0;
    float stretch = 0;
    float formantOctaves = 0;
    const OctaveCurve* outline = nullptr; ///< Needed for a formant shift.
    const OctaveCurve* body = nullptr;
    const float* jitter = nullptr; ///< One for each line, -1..1.
    float jitterDb = 0;
    const float* anchorsDb = nullptr; ///< Likewise, if they count by the share `anchoring`.
    float anchoring = 0;
};

/// Of the audible lines at their usual strengths, with no shaping, with the tilt alone, and with all but the
/// body filter.
struct ShapedPower {
    float before = 0;
    float tilted = 0;
    float after = 0;
};

/// Stretches the ratios in place, and writes each line's gain.
ShapedPower shapeLines(const Shaping& shaping, int count, const float* strengths, float* ratios,
                       float* gains);

/// Writes what lies `along` the way from the one to the other.
void mixValues(int count, const float* from, const float* to, float along, float* mixed);

/// Adds the outlines of the zones, each by its weight times this one.
void addOutlines(const ZoneMix& mix, float weight, OctaveCurve& outline);

/// Fades the gains out after so many partials, as counted between two aligned lists. Returns the line from
/// which they are all 0.
int limitCount(float partialCount, const LineList& from, const LineList& to, float morph,
               PerLine<float>& gains);

/// How a transposition moves noise across the bands.
struct alignas(64) NoiseShift {
    std::array<float, kNoiseBandCount> sources; ///< The band that each one takes its level from.
    std::array<float, kNoiseBandCount> scales;
};

void planNoiseShift(float octaves, NoiseShift& shift);
void shiftBands(const NoiseShift& shift, PerLine<float>& amplitudes);

} // namespace timbrel::studio::partials
