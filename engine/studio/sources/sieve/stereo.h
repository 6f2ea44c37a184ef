#pragma once

#include "engine/studio/sources/sieve/amplitudes.h"

namespace timbrel::studio::sieve {

enum class Stereo : std::uint8_t { Mono, Soft, Hard };

struct StereoPartials {
    PerPartial left{};
    PerPartial right{};
};

/// Each partial's gain on either side. They are dealt out by their largest prime factor, so that the
/// sides stay balanced however many the sieve removes.
StereoPartials sideGains(Stereo stereo, const Window& window, bool swapped);

} // namespace timbrel::studio::sieve
