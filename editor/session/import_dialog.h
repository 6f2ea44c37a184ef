#pragma once

#include "editor/page/context.h"

namespace timbrel::editor {

/// Asks which patches of another library to take, and adds them with their WaveSets and filters in one step.
void importPatches(Context& context, QWidget* parent, const Library& other);

} // namespace timbrel::editor
