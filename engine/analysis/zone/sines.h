#pragma once

#include "engine/model/partial_zone.h"

namespace timbrel::analysis {

/// A zone's partials alone, at the analysis rate, straight through its frames and with ratio 1 at `pitchHz`.
/// Unlike the source, it neither holds, varies nor filters them, so it lines up with the recording.
std::vector<float> sinesOf(const PartialZone& zone, double pitchHz, std::size_t sampleCount);

} // namespace timbrel::analysis
