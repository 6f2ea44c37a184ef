#pragma once

#include "engine/model/partial_set.h"
#include "engine/studio/sources/partials/lines.h"

namespace timbrel::studio::partials {

/// Zones are blended as the mean of this root of their amplitudes, which is nearly a blend in dB but can
/// reach silence. In a mean of the amplitudes themselves, the brighter and longer zone would win from one key
/// on.
inline constexpr float kBlendRoot = 0.125F;

/// A zone laid out for vectors, with all that can be worked out ahead. Each list has a value for each line.
struct PreparedZone {
    explicit PreparedZone(PartialZones::Shared shared);

    const float* row(std::size_t frame) const { return &rowsDb[frame * static_cast<std::size_t>(lineCount)]; }

    PartialZones::Shared zone;
    int partialCount;
    int lineCount;
    std::vector<float> timesMs; ///< Of the rows, which stop where the note was let go.
    std::vector<float> rowsDb;
    double lengthMs = 0; ///< What the position knob spans.

    float peakDb = 0;                 ///< The power of the loudest frame, without the zone's gain.
    std::vector<float> strengths;     ///< Each line's usual amplitude. Their squares add up to 1.
    std::vector<float> strengthRoots; ///< To the power of kBlendRoot.
    std::vector<float> octaves;       ///< Above the note, and not below 0.
    std::vector<float> linePeaksDb;
    std::vector<float> linePeaksMs;
    std::vector<float> tailDbPerSecond;
    std::vector<float> releaseDbPerSecond;

    OctaveCurve outline{}; ///< The shape that the partials trace, which is what a formant shift moves.

    /// The crests and troughs of the vibrato within the hold. Time can turn round there without a kink.
    std::vector<float> turnsMs;
};

/// The bands of noise are evenly spaced in the logarithm of their frequency plus a corner.
struct NoiseBands {
    std::array<float, kNoiseBandCount> centresHz;
    float cornerHz;
    float perNeper;
};
extern const NoiseBands kNoiseBands;

} // namespace timbrel::studio::partials
