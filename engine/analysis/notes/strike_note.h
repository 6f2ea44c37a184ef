#pragma once

// The pitch that is heard in a sound whose partials are no harmonic series.

#include "engine/analysis/notes/partials.h"

#include <optional>

namespace timbrel::analysis {

/// A bell has three strong partials near 2 : 3 : 4, and is heard an octave under the first of them.
/// Nothing if `series` holds all three, since they are then plain harmonics.
std::optional<double> bellNoteHz(std::span<const Partial> partials, double totalPower,
                                 const std::optional<HarmonicSeries>& series);

/// A bar or a tine is heard at its lowest mode, which lies far under the others.
std::optional<double> barNoteHz(std::span<const Partial> partials, double totalPower);

/// A drum's lowest mode may be clear, but it falls as the skin slackens, or is over within a few cycles.
bool soundsLikeDrum(Audio audio, double fundamentalHz);

} // namespace timbrel::analysis
