#pragma once

#include "engine/studio/sources/partials/bank.h"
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

/// Writes the amplitude of the zone's first lines, and on to the end of their last vector.
void readZone(const PreparedZone& zone, const Moment& moment, int count, float* amplitudes);

/// Sets the steps that take the first lines of the bank to amplitudes x gains x scale in so many blocks. They
/// must include all that sound. Lines that are new to it still need their phases. Returns the highest level.
float aimLines(int count, const float* amplitudes, const float* gains, float scale, int blocks, Bank& bank);

} // namespace timbrel::studio::partials
