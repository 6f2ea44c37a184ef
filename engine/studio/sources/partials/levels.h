#pragma once

#include "engine/studio/sources/partials/prepared_zone.h"

// The vector loops that run every few milliseconds.

namespace timbrel::studio::partials {

/// A moment in the life of a note, as one of its zones sees it.
struct Moment {
    float ms = 0;
    float releasedSeconds = 0;
    float decayOctaves = 0; ///< For each octave up, a line decays 2 to the power of this times as fast.
    float dullingDb = 0;    ///< Taken off for each octave up.
    float root = 1;         ///< The amplitudes are raised to this power, before the gain.
    float gain = 1;
};

/// Writes the amplitude of each of the zone's lines.
void readZone(const PreparedZone& zone, const Moment& moment, float* amplitudes);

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

/// Sets the steps that take `levels` to amplitudes x gains x scale in so many blocks. Returns the highest.
float aimLines(int count, const float* amplitudes, const float* gains, float scale, const float* levels,
               int blocks, float* steps);

} // namespace timbrel::studio::partials
