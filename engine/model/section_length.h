#pragma once

#include "engine/model/patch.h"

namespace timbrel {

/// Sets a section's length as a musician means it: the envelope's ramp stretches with the section, so a
/// longer attack is also a slower one. The other envelopes keep their ramps.
void setSectionLength(Patch& patch, SectionId section, double lengthMs,
                      EnvelopeId envelope = EnvelopeId::Amplitude);

} // namespace timbrel
