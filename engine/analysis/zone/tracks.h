#pragma once

#include "engine/analysis/zone/lines.h"
#include "engine/analysis/zone/noise_floor.h"
#include "engine/analysis/zone/steadied.h"

namespace timbrel::analysis {

/// The moments at which a note is measured: close together in its attack, and further apart later.
std::vector<double> momentsUntil(double seconds, double fundamentalHz);

/// One partial through a note.
struct Track {
    Line line;
    double windowSeconds = 0;
    std::vector<float> power{}; ///< Its amplitude squared at each moment, without the noise around it.
};

struct TrackSources {
    const Steadied& note;
    const NoiseFloor& floor;
    const Table& brief;       ///< The note's briefest mel spectrogram, which knows the shape of the attack.
    Audio room;               ///< What the microphone heard before the note. It may be empty.
    double fundamentalHz = 0; ///< 0 if the partials are no series.
    bool held = false;
};

/// Follows each line through the shortest window that parts it from its neighbours. A line that no window
/// parts, or that never rises above the noise and the room, gets no track.
std::vector<Track> followLines(std::span<const Line> found, std::span<const double> moments,
                               const TrackSources& sources);

} // namespace timbrel::analysis
