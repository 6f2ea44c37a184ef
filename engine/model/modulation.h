#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace timbrel {

/// What can move a parameter in Studio. Envelopes and controllers span 0..1. LFOs, the key (0 at middle
/// C), the bend and the sticks span -1..1. An LFO counts as its bare wave, whether or not it is enabled.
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
};
inline constexpr std::size_t kModSourceCount = static_cast<std::size_t>(ModSource::RightTrigger) + 1;
inline constexpr std::size_t kMaxModRoutes = 16;

/// Adds source x via x depth to the knob position (0..1) of a parameter.
struct ModRoute {
    ModSource source = ModSource::None;
    ModSource via = ModSource::None; ///< None counts as 1.
    int controller = 16;
    double depth = 0;
    std::string target{}; ///< The key of one of modTargetsOf() the patch's source.

    bool operator==(const ModRoute&) const = default;
};

} // namespace timbrel
