// What the routes do to a voice in each block.

#include "engine/model/units.h"
#include "engine/studio/voice/voice.h"

#include <utility>

namespace timbrel::studio {

// A route onto a macro, or onto an envelope's or LFO's setting, takes effect one block later.
void Voice::modulate(float seconds)
{
    const PreparedInstrument& instrument = *context_.instrument;
    if (instrument.runsModulators)
        modulators_.advance(instrument, knobs_, bus_->lfos(),
                            {seconds, frame_, context_.tempoBpm, context_.gate}, context_.signals);
    const RouteInputs inputs = routeInputs();
    knobs_.move(instrument, inputs, glideKept_);
    takePlacement();
    // A source sets its own limits.
    for (const Knob& knob : instrument.routedSourceKnobs) {
        const float shift = knob.shift(inputs);
        context_.values[knob.index] = static_cast<float>(knob.spec->valueAt(knob.position + shift));
        context_.modulation[knob.index] = shift;
    }
}

void Voice::takePlacement()
{
    if (std::exchange(levelDb_, knobs_[VoiceKnob::Level]) != knobs_[VoiceKnob::Level])
        modulatedLevel_ = static_cast<float>(dbToGain(levelDb_));
    if (std::exchange(pitchSemitones_, knobs_[VoiceKnob::Pitch]) != knobs_[VoiceKnob::Pitch])
        modulatedRatio_ = std::exp2(pitchSemitones_ / 12);
    constexpr double kKeysToTheSide = 36;
    modulatedPan_ = static_cast<float>(knobs_[VoiceKnob::Pan] +
                                       knobs_[VoiceKnob::KeyPan] * (context_.note.key - 60) / kKeysToTheSide +
                                       knobs_[VoiceKnob::RandomPan] * modulators_.panDraw());
    context_.oscillatorSpread = static_cast<float>(knobs_[VoiceKnob::OscillatorSpread]);
}

Unison Voice::unisonNow() const
{
    return {static_cast<int>(knobs_[VoiceKnob::UnisonVoices]), knobs_[VoiceKnob::UnisonDetune],
            knobs_[VoiceKnob::UnisonSpread], patch().unison.phases};
}

Filter Voice::filterNow() const
{
    constexpr double kMiddleCHz = 261.6255653005986;
    const double tracking = knobs_[VoiceKnob::KeyTracking];
    const double octaves = knobs_[VoiceKnob::EnvelopeAmount] * context_.signals[ModSource::FilterEnvelope] +
                           (tracking == 0 ? 0 : tracking * std::log2(context_.noteHz / kMiddleCHz));
    return {.type = patch().filter.type,
            .cutoffHz = std::clamp(knobs_[VoiceKnob::Cutoff] * std::exp2(octaves), 10.0, 24000.0),
            .resonance = knobs_[VoiceKnob::Resonance],
            .drive = knobs_[VoiceKnob::Drive],
            .vowel = knobs_[VoiceKnob::Vowel]};
}

} // namespace timbrel::studio
