#include "engine/studio/modulation/modulators.h"

#include "engine/model/studio/responses.h"
#include "engine/studio/prepared_sound.h"
#include "engine/studio/voice/random.h"

namespace timbrel::studio {

double lfoRateHz(const ModLfo& lfo, double modulatedRateHz, double tempoBpm)
{
    if (lfo.sync == NoteValue::Free)
        return modulatedRateHz;
    return tempoBpm / (60 * beatsOf(lfo.sync)) * modulatedRateHz / lfo.rateHz;
}

void Modulators::PlainEnvelope::enter(AdsrKnob stage)
{
    stage_ = stage;
    progress_ = 0;
    from_ = level_;
}

float Modulators::PlainEnvelope::advance(const VoiceKnobs& knobs, VoiceKnob first, double ms, bool gate)
{
    const auto setting = [&](AdsrKnob knob) { return knobs[indexOf(first) + indexOf(knob)]; };
    const auto passTime = [&] {
        const double leftMs = (1 - progress_) * setting(stage_);
        progress_ = ms >= leftMs ? 1 : progress_ + ms / setting(stage_);
        ms -= leftMs;
    };
    if (!gate && stage_ != AdsrKnob::Release)
        enter(AdsrKnob::Release);
    if (stage_ == AdsrKnob::Attack) {
        passTime();
        level_ = from_ + (1 - from_) * progress_;
        if (progress_ < 1)
            return static_cast<float>(level_);
        enter(AdsrKnob::Decay);
    }
    passTime();
    const double target = stage_ == AdsrKnob::Decay ? setting(AdsrKnob::Sustain) : 0;
    level_ = target + (from_ - target) * adsrFall(progress_);
    return static_cast<float>(level_);
}

void Modulators::start(const PreparedInstrument& instrument, std::uint64_t serial, Signals& signals)
{
    Random random(~serial); // Apart from the voice's own stream, whose draws older patches depend on.
    *this = {};
    seed_ = random.next();
    panDraw_ = random.bipolar();
    signals[ModSource::Random] = random.bipolar();
    for (std::size_t i = 0; i < kMacroCount; ++i)
        signals[macroSignal(i)] = static_cast<float>(instrument.voiceKnobs[i].value);
}

void Modulators::strike()
{
    for (PlainEnvelope& envelope : envelopes_)
        envelope.strike();
}

void Modulators::advance(const PreparedInstrument& instrument, const VoiceKnobs& knobs,
                         const SharedLfos& shared, const Step& step, Signals& signals)
{
    const double ms = 1000 * step.seconds;
    if (instrument.uses[ModSource::FilterEnvelope])
        signals[ModSource::FilterEnvelope] =
            envelopes_[0].advance(knobs, VoiceKnob::FilterEnvelope, ms, step.gate);
    if (instrument.uses[ModSource::ModEnvelope])
        signals[ModSource::ModEnvelope] = envelopes_[1].advance(knobs, VoiceKnob::ModEnvelope, ms, step.gate);
    for (std::size_t i = 0; i < kMacroCount; ++i)
        signals[macroSignal(i)] = static_cast<float>(knobs[i]);

    for (std::size_t i = 0; i < kModLfoCount; ++i) {
        if (!instrument.uses[lfoSignal(i)])
            continue;
        const ModLfo& lfo = instrument.patch.modLfos[i];
        OwnLfo& own = lfos_[i];
        own.cycles = lfo.shared ? shared[i].cyclesAt(step.frame)
                                : own.cycles + step.seconds * lfoRateHz(lfo, knobs[knobOf(i, LfoKnob::Rate)],
                                                                        step.tempoBpm);
        const double fadeMs = knobs[knobOf(i, LfoKnob::Fade)];
        own.grown = ms >= fadeMs ? 1 : std::min(1.0F, own.grown + static_cast<float>(ms / fadeMs));
        const double cycles = own.cycles + knobs[knobOf(i, LfoKnob::Phase)] / 360;
        const auto seed = static_cast<std::uint32_t>(i) + (lfo.shared ? 0 : seed_);
        signals[lfoSignal(i)] = own.grown * static_cast<float>(modLfoValue(lfo.wave, cycles, seed));
    }
}

} // namespace timbrel::studio
