#pragma once

#include "engine/module/rom.h"

#include <memory>

namespace timbrel::module {

/// Follows the recipes in stand_in_recipes.h. The same words every time.
std::unique_ptr<const Rom> makeStandInRom();

} // namespace timbrel::module
