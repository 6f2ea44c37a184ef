#pragma once

#include "engine/analysis/zone/noise_floor.h"
#include "engine/model/partial_zone.h"

namespace timbrel::analysis {

/// Sets the noise of every frame, so that with what is `explained` it comes closest to what was `recorded`.
/// After the attack it stays near the floor between the partials, so it cannot stand in for them.
void fitNoiseBands(std::span<PartialFrame> frames, const MelSpectrograms& recorded,
                   const MelSpectrograms& explained, const NoiseFloor& floor);

} // namespace timbrel::analysis
