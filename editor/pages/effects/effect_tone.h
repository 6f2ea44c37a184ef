#pragma once

#include "editor/page/studio/frequency_plot.h"
#include "editor/page/studio/parameter_graph.h"

// What an effect does to each frequency.

namespace timbrel::editor {

/// `sweep` is where the phaser's LFO stands, -1..1.
double toneDbAt(const Effect& effect, double hz, double sweep = 0);
/// Says what that is the gain of.
QString toneCaptionOf(EffectType type);
Range toneRangeOf(EffectType type);

std::vector<GraphHandle> toneHandlesOf(const Effect& effect, const FrequencyPlot& plot);

} // namespace timbrel::editor
