#pragma once

#include "engine/model/source_spec.h"

namespace timbrel::conversion {

/// A source's parameter on its way from the first waveform to the fifth, in equal steps of its knob.
struct Sweep {
    const ParamSpec* parameter = nullptr;
    double from = 0;
    double to = 0;

    /// `along` is 0..1.
    double valueAt(double along) const;
};

/// The parameters that change this patch's harmonics. Throws Error for a WaveSet patch.
std::vector<const ParamSpec*> sweepableParameters(const Patch& patch);

/// From the patch's setting to where its own modulation takes it, or else to the far end of the knob.
Sweep suggestedSweep(const Patch& patch, const ParamSpec& parameter);

/// Of the parameter that the patch itself moves, if there is one.
Sweep suggestedSweep(const Patch& patch);

/// The envelope behind a modulation source, and the controller, if the module has it.
std::optional<EnvelopeId> envelopeOf(ModSource source);
std::optional<Controller> controllerOf(ModSource source);

/// The route onto this parameter that the module's morph envelope can take over, or null.
const ModRoute* drivingRoute(const Patch& patch, const ParamSpec& parameter);

} // namespace timbrel::conversion
