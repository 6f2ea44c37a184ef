#pragma once

#include "engine/studio/sources/partials/blend.h"

// The vector loops of a blend between zones.

namespace timbrel::studio::partials {

/// Sets the lines' root scales, from the mean of the roots of the zones' strengths.
void scaleRoots(const PerLine<float>& roots, LineList& lines);

/// Sets the lines' anchors, for a blend that lies at this key.
void anchorLines(const ZoneMix& mix, float key, LineList& lines);

/// Adds the amplitudes that the first of these means of roots stand for.
void addFromRoots(int count, const PerLine<float>& roots, const LineList& lines, float weight,
                  PerLine<float>& amplitudes);

} // namespace timbrel::studio::partials
