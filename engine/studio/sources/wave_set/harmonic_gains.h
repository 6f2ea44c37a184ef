#pragma once

#include "engine/studio/sources/wave_set/harmonics.h"

namespace timbrel::studio {

/// The gain of each harmonic of this fundamental: `scale` times the body filter, fading to nothing just
/// below half the sample rate. Returns how many harmonics lie below that limit.
int harmonicGains(const std::array<double, kBandCount>& body, double fundamentalHz, double rateHz,
                  float scale, Spectrum& gains);

} // namespace timbrel::studio
