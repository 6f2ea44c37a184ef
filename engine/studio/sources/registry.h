#pragma once

#include "engine/model/source_spec.h"

namespace timbrel::studio {

/// Every source that a patch can name.
SourceCatalog sourceCatalog();

} // namespace timbrel::studio
