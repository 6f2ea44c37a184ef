#pragma once

#include "engine/files/json/json_text.h"
#include "engine/model/patch.h"

namespace timbrel::files {

class ObjectReader;

/// A patch's voice settings, macros and effects.
void readStudioSettings(ObjectReader& item, Patch& patch);

/// Leaves out each group that is at its defaults.
void writeStudioSettings(const Patch& patch, json_text::Entries& entries);

} // namespace timbrel::files
