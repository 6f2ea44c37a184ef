#pragma once

#include "engine/model/wave_set.h"

namespace timbrel {

/// Adds a partial's power to the harmonic nearest to it, so that resonances stay in their place. One near
/// the middle is shared by both: a piano's stretched series would otherwise leave a harmonic empty each time
/// it gains one. What lies above the last harmonic is lost.
void addToHarmonics(Spectrum& powers, double noteHz, float ratio, float power);

} // namespace timbrel
