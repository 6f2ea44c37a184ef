#pragma once

#include "engine/model/studio/responses.h"

namespace timbrel::studio {

/// A trapezoidal state-variable filter, which stays stable however fast these move, and the shares of its
/// three outputs.
struct DigitalSection {
    float gain = 0; ///< Of each integrator.
    float damping = 0;
    float high = 0;
    float band = 0;
    float low = 0;
};

/// Has the gain of the analogue section at every audible frequency, and so the same at any rate.
DigitalSection digitalSectionOf(const AnalogueSection& section, double rateHz);

} // namespace timbrel::studio
