#pragma once

#include "engine/model/studio/voice_settings.h"
#include "engine/studio/modulation/knob.h"
#include "engine/studio/modulation/smoother.h"

namespace timbrel::studio {

/// In the order of voiceParameters(). An envelope or LFO has the first of its run of AdsrKnob or LfoKnob.
enum class VoiceKnob : std::uint8_t {
    Macro1,
    Level = kMacroCount,
    Pitch,
    Pan,
    KeyPan,
    RandomPan,
    OscillatorSpread,
    UnisonVoices,
    UnisonDetune,
    UnisonSpread,
    UnisonPhases,
    FilterType,
    Cutoff,
    Resonance,
    Drive,
    KeyTracking,
    EnvelopeAmount,
    Vowel,
    FilterEnvelope,
    ModEnvelope = FilterEnvelope + 4,
    Lfo1 = ModEnvelope + 4,
    Lfo2 = Lfo1 + 6,
};
enum class AdsrKnob : std::uint8_t { Attack, Decay, Sustain, Release };
enum class LfoKnob : std::uint8_t { Wave, Rate, Sync, Shared, Phase, Fade };
inline constexpr std::size_t kVoiceKnobCount = indexOf(VoiceKnob::Lfo2) + 6;

constexpr std::size_t knobOf(std::size_t lfo, LfoKnob knob)
{
    return indexOf(lfo == 0 ? VoiceKnob::Lfo1 : VoiceKnob::Lfo2) + indexOf(knob);
}

struct PreparedInstrument;

/// The voice settings of one note, as its routes move them. An edit makes a gap between where a knob was and
/// where it should be, and that gap glides shut: the routes themselves are never slowed.
class VoiceKnobs {
public:
    void start(const PreparedInstrument& instrument);
    void edited() { edited_ = gliding_ = true; }

    /// Once a block, while isGliding() or the instrument has routes.
    void move(const PreparedInstrument& instrument, const RouteInputs& inputs, float glideKept);
    bool isGliding() const { return gliding_; }

    double operator[](VoiceKnob knob) const { return values_[indexOf(knob)]; }
    double operator[](std::size_t knob) const { return values_[knob]; }

private:
    bool gliding_ = false;
    bool edited_ = false;
    std::array<double, kVoiceKnobCount> values_{};
    std::array<float, kVoiceKnobCount> positions_{}; ///< Without the gaps.
    std::array<Smoother, kVoiceKnobCount> gaps_{};
};

} // namespace timbrel::studio
