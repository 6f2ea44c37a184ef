#pragma once

#include "engine/analysis/signal/audio.h"

#include <optional>

namespace timbrel::analysis {

/// Vibrato or tremolo.
struct Wobble {
    double rateHz = 0;
    double depth = 0;       ///< Each way, in the unit of the curve.
    double riseSeconds = 0; ///< The time constant with which it sets in.
};

/// The regular swing of a curve about its trend, between 2.5 and 12 Hz, if it has one this deep.
std::optional<Wobble> findWobble(const Curve& curve, double untilSeconds, double leastDepth);

} // namespace timbrel::analysis
