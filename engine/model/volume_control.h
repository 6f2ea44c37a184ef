#pragma once

#include "engine/model/units.h"

namespace timbrel {

/// The bottom of the master volume, where it mutes.
inline constexpr double kMutedDb = -60;

/// CC 7 by the General MIDI curve.
inline double volumeDbOfController(int value)
{
    return std::max(kMutedDb, 2 * gainToDb(value / 127.0));
}

} // namespace timbrel
