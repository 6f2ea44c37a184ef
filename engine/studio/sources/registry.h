#pragma once

#include "engine/studio/sources/source.h"

namespace timbrel::studio {

/// Every source that a patch can name.
std::span<const SourceType> sourceTypes();

/// Their specs, in the same order.
SourceCatalog sourceCatalog();

} // namespace timbrel::studio
