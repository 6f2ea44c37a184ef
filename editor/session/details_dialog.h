#pragma once

#include "editor/page/context.h"
#include "editor/session/patch_versions.h"

namespace timbrel::editor {

/// Asks what a new patch is to be called and found by, starting from `patch`. It proposes a free name and
/// the author who was last given, and accepts no name that is taken. Nothing for Cancel.
std::optional<PatchDetails> askForNewPatch(Context& context, QWidget* parent, const Patch& patch,
                                           const QString& reason);

/// "My Flute" for the factory's, and otherwise the next free number.
std::string proposedNameFor(const Document& document, const Patch& patch);

} // namespace timbrel::editor
