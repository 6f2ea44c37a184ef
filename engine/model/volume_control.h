#pragma once

#include "engine/model/units.h"

namespace timbrel {

/// The bottom of the master volume, where it mutes.
inline constexpr double kMutedDb = -60;

} // namespace timbrel
