#pragma once

#include "engine/studio/sources/wave_set/harmonics.h"

namespace timbrel::studio {

/// The gain of each harmonic of this fundamental: `scale` times the body filter, fading to nothing just
/// below half the sample rate. Returns how many harmonics lie below that limit. The fade is that of a
/// fundamental `sharpest` times as high, for the sake of the sharpest copy of a unison.
int harmonicGains(const std::array<double, kBandCount>& body, double fundamentalHz, double rateHz,
                  float scale, Spectrum& gains, double sharpest = 1);

} // namespace timbrel::studio
