#pragma once

#include "editor/document/document.h"

namespace timbrel::editor {

// Each is one undo step, after which the new item plays.

void addPatch(Document& document, std::string_view source);
/// With the selected patch on channel 1.
void addPerformance(Document& document);
/// With the selected patch in its first slot.
void addPatchSet(Document& document);
/// A patch's copy gets its own WaveSet and body filter, so that it can be changed freely.
void duplicateSelected(Document& document, ItemKind kind);

/// So that edits on the patch pages are heard in the performance or PatchSet that plays.
void selectAPatchThatPlays(Document& document);

} // namespace timbrel::editor
