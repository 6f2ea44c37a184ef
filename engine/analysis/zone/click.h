#pragma once

#include "engine/analysis/zone/tracks.h"

#include <optional>

namespace timbrel::analysis {

/// A sound that is over too soon for the windows that follow the partials of a note. It gets a partial for
/// every ripple of its spectrum: so brief a burst of noise would have other ripples at each strike.
class Click {
public:
    /// None if the sound lasts longer. The audio must outlive the result.
    static std::optional<Click> in(Audio audio);

    std::vector<double> momentsUntil(double seconds) const;
    std::vector<Track> tracks(std::span<const double> moments) const;

    /// The sound with the click silenced: the room's answer, which is left to the noise.
    Audio tail() const { return {tail_, audio_.rateHz}; }

private:
    Click(Audio audio, double seconds);

    Audio audio_;
    double seconds_;
    std::vector<float> tail_;
};

} // namespace timbrel::analysis
