#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace timbrel {

/// What can move a parameter in Studio. The key is 0 at middle C. An LFO counts as its bare wave, whether or
/// not it is enabled.
enum class ModSource : std::uint8_t {
    None,
    AmplitudeEnvelope, // The envelopes and LFOs follow the order of EnvelopeId and LfoId.
    NoiseMixEnvelope,
    NoiseCutoffEnvelope,
    MorphEnvelope,
    TransientMixEnvelope,
    PitchEnvelope,
    TremoloDepthEnvelope,
    VibratoDepthEnvelope,
    MorphDepthEnvelope,
    TremoloLfo,
    VibratoLfo,
    MorphLfo,
    Velocity,
    Key,
    Pressure,
    Slide,
    PitchBend,
    ModWheel,
    Breath,
    Foot,
    Expression,
    Sustain,
    Controller, ///< The route's `controller`.
    LeftStickX,
    LeftStickY,
    RightStickX,
    RightStickY,
    LeftTrigger,
    RightTrigger,
    FilterEnvelope,
    ModEnvelope,
    Lfo1,
    Lfo2,
    Random, ///< One value for each note.
    Macro1,
    Macro2,
    Macro3,
    Macro4,
};
inline constexpr std::size_t kModSourceCount = static_cast<std::size_t>(ModSource::Macro4) + 1;
inline constexpr std::size_t kMaxModRoutes = 32;

/// Whether it spans -1..1 rather than 0..1.
constexpr bool isBipolar(ModSource source)
{
    using enum ModSource;
    return (source >= TremoloLfo && source <= MorphLfo) || source == Key || source == PitchBend ||
           (source >= LeftStickX && source <= RightStickY) || (source >= Lfo1 && source <= Random);
}

/// Adds source x via x depth to the knob position (0..1) of a parameter.
struct ModRoute {
    ModSource source = ModSource::None;
    ModSource via = ModSource::None; ///< None counts as 1.
    int controller = 16;
    double depth = 0;
    std::string target{}; ///< The key of one of modTargetsOf() the patch.

    bool operator==(const ModRoute&) const = default;
};

} // namespace timbrel
