#pragma once

#include "engine/studio/sources/reducer.h"

namespace timbrel::studio {

const Reducer& beeperReducer();

} // namespace timbrel::studio
