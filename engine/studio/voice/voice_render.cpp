// What a voice does in each block. With 256 voices this runs 200 000 times a second, and the harmonics
// themselves take only some 30 ns, so whatever can wait for a change is kept out of it.

#include "engine/model/units.h"
#include "engine/studio/levels.h"
#include "engine/studio/voice/mix.h"
#include "engine/studio/voice/voice.h"

#include <numbers>

namespace timbrel::studio {

void Voice::takeControls()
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
        if (instrument.lfoRuns[lfo])
            signals[signalOf(lfo)] = lfos_[lfo].advance(patch().lfos[lfo].wave,
                                                        controls_.lfoRateHz(lfo) * seconds, seconds, random_);
        return controls_.lfoAmount(lfo) * scaled[depthEnvelopeOf(lfo)];
    };
    const auto dip = [&](LfoId lfo) {
        const float depth = run(lfo);
        return 1 - depth * (1 - signals[signalOf(lfo)]) / 2;
    };
    tremolo_ = dip(LfoId::Tremolo);
    const float vibratoDepth = run(LfoId::Vibrato);
    context_.morph = scaled[EnvelopeId::Morph] * dip(LfoId::Morph);

    if (!instrument.targets.empty())
        modulate();

    if (glideHz_ != 0) {
        const double stepHz = patch().glideHzPerSecond * seconds;
        glideHz_ -= std::clamp(glideHz_, -stepHz, stepHz);
    }
    context_.noteHz = keyHz_ + glideHz_;
    context_.pitchRatio =
        bendRatio_ * modulatedRatio_ *
        ((1 + scaled[EnvelopeId::Pitch]) * (1 + vibratoDepth * signals[ModSource::VibratoLfo]));
}

void Voice::modulate()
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
Voice::Gains Voice::gains(float fade) const
{
    const Signals& signals = context_.signals;
    const float level = controls_.level() * modulatedLevel_;
    const float noiseMix = signals[ModSource::NoiseMixEnvelope];
    const float extraMix = signals[ModSource::TransientMixEnvelope];
    const float body = level * tremolo_ * (1 - extraMix * smoothStep(textures_.presence()));
    return {.source = kSourceLevel * controls_.sourceGain() * body * (1 - noiseMix),
            .textures = {.noise = fade * body * noiseMix * signals[ModSource::AmplitudeEnvelope],
                         .noiseCutoff = signals[ModSource::NoiseCutoffEnvelope],
                         .extra = fade * level * extraMix}};
}

bool Voice::hasEnded(const SourceOutput& output) const
{
    if (!isReleased() || output.ringing)
        return false;
    return envelopes_.isOver() || (envelopes_.isSpent(EnvelopeId::Amplitude) &&
                                   (!textures_.isRinging() || envelopes_.isSpent(EnvelopeId::TransientMix)));
}

void Voice::render(std::int64_t frame, SourceOutput& scratch, float* mixLeft, float* mixRight)
{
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

    scratch.stereo = scratch.ownsAmplitude = scratch.ringing = false;
    source_->render(context_, scratch);
    ringing_ = scratch.ringing;

    // Each holds a value for the start, the middle and the end of the block.
    std::array<float, 3> fade{1, 1, 1};
    if (isFading()) {
        fade = {smoothStep(fade_), smoothStep(fade_ - fadeStep_ / 2), smoothStep(fade_ - fadeStep_)};
        fade_ -= fadeStep_;
    } else if (hasEnded(scratch)) {
        fadeOut();
    }
    const float amplitude = context_.signals[ModSource::AmplitudeEnvelope];
    const float halfway =
        (amplitude_ + amplitude) / 2 + envelopes_.amplitudeBow() * controls_.envelopeGain(0);
    const std::array envelope =
        scratch.ownsAmplitude ? std::array{1.0F, 1.0F, 1.0F} : std::array{amplitude_, halfway, amplitude};
    const Gains now = gains(fade[2]);
    const GainCurve gain =
        GainCurve::through(level_ * envelope[0] * fade[0], (level_ + now.source) / 2 * envelope[1] * fade[1],
                           now.source * envelope[2] * fade[2]);
    level_ = now.source;
    amplitude_ = amplitude;

    const StereoFrame sidesBefore = sides_;
    if (controls_.pan() + modulatedPan_ != pan_)
        place();
    const PanRamp pan{sidesBefore, sides_};
    mixBlock(scratch.left, scratch.stereo ? scratch.right : scratch.left, gain, pan, mixLeft, mixRight);
    if (textures_.render(now.textures, context_.frequencyHz(), scratch.left))
        mixBlock(scratch.left, scratch.left, {.constant = 1}, pan, mixLeft, mixRight);
}

} // namespace timbrel::studio
