#pragma once

#include "tests/sources/rig.h"

namespace timbrel::test {

namespace sieve = studio::sieve;
using Sv = sieve::Param;

inline constexpr int kA2 = 45; ///< 110 Hz

/// Four equal partials in mono, unless the settings say otherwise.
inline Patch sievePatch(const Settings& settings)
{
    return patchOf(sieve::kKey, {{Sv::Partials, 4}, {Sv::Tilt, 0}, {Sv::Stereo, "mono"}}, settings);
}

inline Signal sieveNote(const Settings& settings, double seconds = 0.2)
{
    return Rig(sievePatch(settings)).press(kA2).settled(seconds);
}

} // namespace timbrel::test
