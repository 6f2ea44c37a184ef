#pragma once

#include "engine/studio/sources/reducer.h"

namespace timbrel::studio {

/// The sweep that plays a Partials note's own course, from the end of its attack.
extern const ParamSpec kNoteTimeSpec;
/// Of the morph envelope that plays that sweep.
inline constexpr double kTimeConstantsPerNote = 3;

const Reducer& partialsReducer();

} // namespace timbrel::studio
