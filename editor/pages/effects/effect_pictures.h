#pragma once

#include "editor/page/studio/parameter_graph.h"

// What an effect does in time: the driven wave, the swaying copies, the echoes, the tail.

namespace timbrel::editor {

/// The equaliser and the phaser have only their tone curve.
bool hasShapePicture(EffectType type);

/// Its shape, or else its tone curve, at any size.
void paintEffectSketch(Painter& painter, const Effect& effect, const QRectF& area, const QColor& colour,
                       double tempoBpm = 120);

std::vector<GraphHandle> shapeHandlesOf(const Effect& effect, const QRectF& area, double tempoBpm);
QString shapeCaptionOf(const Effect& effect, double tempoBpm);

} // namespace timbrel::editor
