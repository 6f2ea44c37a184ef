#pragma once

#include "engine/analysis/signal/audio.h"

#include <optional>

namespace timbrel::analysis {

/// The frequency in Hz of a drum machine's kick or tom: one low sine that falls too fast for any spectrum
/// to follow. Nothing for any other sound.
std::optional<Curve> sweepOf(Audio audio);

} // namespace timbrel::analysis
