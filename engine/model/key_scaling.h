#pragma once

#include "engine/model/envelope.h"

namespace timbrel {

/// The section's length on a key this far above the split. It is 0 only if the section is endless.
double scaledLengthMs(const Section& section, double semitonesFromSplit);

/// The segment on a key this far above the split, with no key scaling left in it.
Segment scaledSegment(const Segment& segment, double semitonesFromSplit);

/// Where an envelope that stood at `level` is after this long in the segment.
double levelAfter(const Segment& segment, double level, double elapsedMs);

} // namespace timbrel
