#pragma once

#include "editor/page/context.h"

class QWidget;

namespace timbrel::editor {

/// Lets the user choose a sweep for a patch that is not a WaveSet, and shows the result and its losses.
/// Accepting adds a new patch to the library as one undo step, and returns its index.
std::optional<int> offerConversion(Context& context, QWidget* parent, int patch);

/// Offers this for each patch of a PatchSet or its performances that is not a WaveSet. They then use
/// the new patches, and the old ones stay in the library. False if the user cancelled.
bool offerConversions(Context& context, QWidget* parent, int patchSet);

} // namespace timbrel::editor
