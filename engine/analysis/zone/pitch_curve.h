#pragma once

#include "engine/analysis/notes/partials.h"

namespace timbrel::analysis {

/// A note's pitch over time.
struct PitchCurve {
    double centreHz = 0;
    Curve cents; ///< From the centre. Empty for a steady note.
};

/// Follows the drift and vibrato of a held note, which is let go after `bodySeconds`.
PitchCurve followHeldPitch(Audio audio, const HarmonicSeries& series, double bodySeconds);

/// A plucked string starts a little sharp and settles, and a drum much more so. Their partials also beat, so
/// only that fall is taken from them.
PitchCurve followStruckPitch(Audio audio, const HarmonicSeries& series, bool isDrum);

} // namespace timbrel::analysis
