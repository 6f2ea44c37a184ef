#pragma once

#include "engine/analysis/checkpoint.h"
#include "engine/analysis/zone/detail.h"
#include "engine/analysis/zone/pitch_curve.h"

namespace timbrel::analysis {

struct ZoneSources {
    Audio note;         ///< At the analysis rate, from its onset, with a peak near 1.
    Audio room;         ///< What the microphone heard before it, at the same rate and gain. It may be empty.
    double seconds = 0; ///< How much of the note the frames are to cover.
    PitchCurve pitch;   ///< Its centre becomes ratio 1.
    bool harmonic = false;
    bool held = false;
};

/// The partials, frames, pitch curve and noise of one note.
PartialZone measureZone(const ZoneSources& sources, Detail detail, const Checkpoint& checkpoint);

/// The most frames that keep a zone under 100 kB in a file.
std::size_t framesThatFit(std::size_t partialCount, std::size_t pitchPointCount);

} // namespace timbrel::analysis
