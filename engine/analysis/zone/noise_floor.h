#pragma once

#include "engine/analysis/signal/mel_bands.h"

namespace timbrel::analysis {

/// The power for each hertz that lies between a note's partials, over time and in each band of noise.
class NoiseFloor {
public:
    /// `spacingHz` is how close the partials lie.
    NoiseFloor(Audio audio, double spacingHz);

    /// `band` need not be whole.
    float densityAt(double seconds, double band) const;
    double windowSeconds() const { return 3 * stepSeconds_; }

private:
    double stepSeconds_;
    Table density_;
};

} // namespace timbrel::analysis
