#pragma once

#include "editor/widgets/painter.h"
#include "engine/model/library.h"

namespace timbrel::editor {

/// The name of a patch or performance, a line about it and, if there is room, a small picture: the patch's
/// harmonics, or the channel of each of the performance's processors.
void paintSlotFace(Painter& painter, QRectF area, const Library& library, ItemKind kind,
                   const std::string& name, const QColor& colour);

} // namespace timbrel::editor
