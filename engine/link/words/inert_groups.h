#pragma once

// The words that the module stores and never uses, in the groups of Patch::inertWords:
//
//   header         random phase, patch gain
//   activeFlags    one for each section
//   playOnceModes  one for each section; 0 and 1 both play a transient once
//   waveSetModes   the second source, the timbre mode
//   glideEnvelope  its gain source, then the ten words of each section's segment
//   idleRates      by section and envelope: rate, up and down of the linear and then the exponential
//                  curve, where the segment has another shape

#include "engine/model/inert_words.h"
#include "engine/module/words.h"

namespace timbrel::link {

/// Fills in the dead words of a patch whose live words are set. What is missing takes its default, and
/// what would index past a table on the hardware is made harmless.
void applyInertWords(const InertWords& groups, module::PatchWords& patch);

/// Leaves out the groups that hold only defaults.
InertWords inertWordsOf(const module::PatchWords& patch);

} // namespace timbrel::link
