// What a voice does in each block. With 256 voices this runs 200 000 times a second, and the harmonics
// themselves take only some 30 ns, so whatever can wait for a change is kept out of it.

#include "engine/model/units.h"
#include "engine/studio/levels.h"
#include "engine/studio/voice/mix.h"
#include "engine/studio/voice/voice.h"

#include <hwy/cache_control.h>

#include <numbers>

namespace timbrel::studio {

[[gnu::noinline]] void Voice::takeControls()
{
    controls_.copyTo(context_.signals);
    context_.intensity = controls_.intensity();
    bendRatio_ = std::exp2(controls_.semitones() / 12.0);
}

void Voice::evaluate(float seconds)
{
    const PreparedInstrument& instrument = *context_.instrument;
    Signals& signals = context_.signals;
    Envelopes::Lanes scaled;
    for (std::size_t i = 0; i < scaled.size(); ++i)
        scaled[i] = envelopes_.levels()[i] * controls_.envelopeGain(i);
    std::copy_n(scaled.begin(), kEnvelopeCount, &signals[ModSource::AmplitudeEnvelope]);
    if (ringing_ && envelopes_.isOver())
        signals[ModSource::AmplitudeEnvelope] = 0;

    const auto run = [&](LfoId lfo) {
        const float cycles = controls_.lfoRateHz(lfo) * seconds;
        if (instrument.lfoRuns[lfo])
            signals[signalOf(lfo)] = lfos_[lfo].advance(patch().lfos[lfo].wave, cycles, seconds, random_);
        return signals[signalOf(lfo)];
    };
    const auto depthOf = [&](LfoId lfo) { return controls_.lfoAmount(lfo) * scaled[depthEnvelopeOf(lfo)]; };
    tremolo_ = 1 - depthOf(LfoId::Tremolo) / 2 * (1 - run(LfoId::Tremolo));
    const float vibrato = 1 + depthOf(LfoId::Vibrato) * run(LfoId::Vibrato);
    context_.morph = scaled[EnvelopeId::Morph] * (1 - depthOf(LfoId::Morph) / 2 * (1 - run(LfoId::Morph)));

    if (!instrument.targets.empty())
        modulate();

    if (glideHz_ != 0) {
        const double stepHz = patch().glideHzPerSecond * seconds;
        glideHz_ -= std::clamp(glideHz_, -stepHz, stepHz);
    }
    context_.noteHz = keyHz_ + glideHz_;
    context_.pitchRatio =
        bendRatio_ * modulatedRatio_ *
        ((1 + scaled[EnvelopeId::Pitch]) * vibrato);
}

[[gnu::noinline]] void Voice::modulate()
{
    for (const PreparedTarget& target : context_.instrument->targets) {
        float sum = 0;
        for (const PreparedTarget::Route& route : target.routes) {
            const auto valueOf = [&](ModSource source) {
                return source == ModSource::Controller ? controls_.routeController(route.index)
                                                       : context_.signals[source];
            };
            sum +=
                route.depth * valueOf(route.source) * (route.via == ModSource::None ? 1 : valueOf(route.via));
        }
        const double value = target.spec->valueAt(target.restPosition + sum);
        if (!target.voiceTarget) {
            context_.values[target.parameter] = static_cast<float>(value);
            context_.modulation[target.parameter] = sum;
        } else if (target.voiceTarget == VoiceTarget::Level) {
            modulatedLevel_ = static_cast<float>(dbToGain(std::min(value, 48.0)));
        } else if (target.voiceTarget == VoiceTarget::Pitch) {
            modulatedRatio_ = std::exp2(value / 12);
        } else {
            modulatedPan_ = static_cast<float>(value);
        }
    }
}

// Constant power, with both sides at 1 in the centre.
void Voice::place()
{
    pan_ = controls_.pan() + modulatedPan_;
    const double angle = std::numbers::pi / 4 * std::clamp(pan_, -1.0F, 1.0F);
    sides_ = {static_cast<float>(std::cos(angle) - std::sin(angle)),
              static_cast<float>(std::cos(angle) + std::sin(angle))};
}

// As on the module: the source is crossfaded with the noise, then takes the amplitude envelope and the
// tremolo, and is last crossfaded with the transient or string, which bypasses both.
void Voice::setLevels()
{
    const Signals& signals = context_.signals;
    const float level = controls_.level() * modulatedLevel_;
    const float noiseMix = signals[ModSource::NoiseMixEnvelope];
    const float extraMix = signals[ModSource::TransientMixEnvelope];
    const float body = level * tremolo_ * (1 - extraMix * smoothStep(textures_.presence()));
    const float amplitude = signals[ModSource::AmplitudeEnvelope];
    level_.moveTo(kSourceLevel * controls_.sourceGain() * (1 - noiseMix) * body);
    amplitude_.moveTo(amplitude, envelopes_.amplitudeBow() * controls_.envelopeGain(0));
    textureLevels_ = {body * noiseMix * amplitude, signals[ModSource::NoiseCutoffEnvelope], level * extraMix};
}

bool Voice::hasEnded() const
{
    if (ringing_)
        return false;
    return envelopes_.isOver() || (envelopes_.isSpent(EnvelopeId::Amplitude) &&
                                   (!textures_.isRinging() || envelopes_.isSpent(EnvelopeId::TransientMix)));
}

[[gnu::flatten]] void Voice::advance(std::int64_t frame)
{
    hwy::Prefetch(source_);
    // A fading voice may belong to a patch that its part no longer plays.
    if (stale_ && !isFading())
        listen();
    if (!controls_.isSettled()) {
        controls_.advance(blockSeconds_);
        takeControls();
    }
    if (envelopes_.advance(patch()))
        textures_.enter(patch(), envelopes_.section());
    evaluate(blockSeconds_);
    context_.tempoBpm = surroundings_.tempoBpm(frame);
    setLevels();
}

void Voice::render(SourceOutput& scratch, float* mixLeft, float* mixRight)
{

    scratch.stereo = scratch.ownsAmplitude = scratch.ringing = false;
    source_->render(context_, scratch);
    ringing_ = scratch.ringing;

    BlockPoints gain = scratch.ownsAmplitude ? level_ : level_ * amplitude_;
    if (isFading()) {
        const BlockPoints fade{smoothStep(fade_), smoothStep(fade_ - fadeStep_ / 2), smoothStep(fade_ - fadeStep_)};
        fade_ -= fadeStep_;
        gain = gain * fade;
        textureLevels_.noise *= fade.end;
        textureLevels_.extra *= fade.end;
    } else if (isReleased() && hasEnded()) {
        fadeOut();
    }

    const StereoFrame sidesBefore = sides_;
    if (controls_.pan() + modulatedPan_ != pan_)
        place();
    const PanRamp pan{sidesBefore, sides_};
    mixBlock(scratch.left, scratch.stereo ? scratch.right : scratch.left, gain, pan, mixLeft, mixRight);
    if (textures_.render(textureLevels_, context_.frequencyHz(), scratch.left))
        mixBlock(scratch.left, scratch.left, {}, pan, mixLeft, mixRight);
}

} // namespace timbrel::studio
