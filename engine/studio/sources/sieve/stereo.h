#pragma once

#include "engine/studio/sources/sieve/amplitudes.h"

namespace timbrel::studio::sieve {

enum class Stereo : std::uint8_t { Mono, Soft, Hard };

struct StereoPartials {
    PerPartial left;
    PerPartial right;
};

/// Partials from the second up are dealt out by their largest prime factor, so that the sides stay
/// balanced however many the sieve removes.
constexpr bool isOnRight(int number, bool swapped)
{
    return ((kFactorings[number].primeIndex + kFactorings[number].rank) % 2 == 0) != swapped;
}

/// The gain on either side of each partial in the window, when the nearer side has `gain`.
StereoPartials sideGains(Stereo stereo, const Window& window, bool swapped, float gain);

} // namespace timbrel::studio::sieve
