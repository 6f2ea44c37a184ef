#pragma once

#include "engine/files/findings.h"
#include "engine/model/library.h"
#include "engine/model/source_spec.h"

namespace timbrel::files {

/// Maps strict JSON onto the model. A wrong value is added to `faults`, its item is left out, and
/// reading goes on. Throws Error if the text is no library at all.
Library readLibrary(const std::string& text, SourceCatalog sources, Findings& warnings, Findings& faults);

} // namespace timbrel::files
