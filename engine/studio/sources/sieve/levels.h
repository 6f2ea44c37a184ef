#pragma once

#include "engine/studio/sources/sieve/stereo.h"

// The vector loops that have partials in their lanes.

namespace timbrel::studio::sieve {

/// Each partial's number to this power.
PerPartial powersOfNumbers(float exponent);

/// The cells of an AmpBuffer, as they lie at one moment.
struct Recording {
    static constexpr int kCellCount = 4096;
    static constexpr float kCellScale = 32767;

    const std::int16_t* cells; ///< A ring. The first cell comes again after the last.
    int newest;
    int filled;
    float cellsPerSecond;
    float sinceCell; ///< How many cells ago the newest was written, below 1.
    float latest;
};

/// Writes the window's values, and 0 for the other partials of the vectors that it touches.
void readRecording(const Recording& recording, const PerPartial& lagsSeconds, const Window& window,
                   PerPartial& values);

/// See Weights::weigh().
bool normalise(const PerPartial& shares, const PerPartial& fades, const Window& window, PerPartial& values);

/// The kernel takes the partials in groups of this size.
inline constexpr int kGroupSize = 16;

/// A partial's amplitude in a frame is its target + its gap * that frame's decay.
struct Levels {
    int end; ///< The partials from this index on are silent, and past its group they are unset.
    StereoPartials targets;
    StereoPartials gaps;
};

/// What the partials should come to: each has its amplitude times the gain of either side.
struct Aim {
    const PerPartial& amplitudes;
    const StereoPartials& sides;
    int end; ///< The amplitudes are 0 from this index on.
};

/// The amplitudes as they stand.
struct Sounding {
    int end = 0; ///< They are 0 from this index on.
    StereoPartials amplitudes{};
};

/// One block of smoothing: takes the gaps from where the amplitudes stand, and closes them by `decay`.
Levels approach(const Aim& aim, float decay, Sounding& sounding);

} // namespace timbrel::studio::sieve
