// What a voice does in each block. With 256 voices this runs 200 000 times a second, and the harmonics
// themselves take only some 30 ns, so whatever can wait for a change is kept out of it.

#include "engine/studio/levels.h"
#include "engine/studio/voice/mix.h"
#include "engine/studio/voice/voice.h"

#include <numbers>

namespace timbrel::studio {

[[gnu::noinline]] void Voice::takeControls()
{
    controls_.copyTo(context_.signals);
    context_.intensity = controls_.intensity();
    bendRatio_ = std::exp2(controls_.semitones() / 12.0);
}

void Voice::scaleEnvelopes()
{
    Envelopes::Lanes scaled;
    for (std::size_t lane = 0; lane < scaled.size(); ++lane)
        scaled[lane] = envelopes_.levels()[lane] * controls_.envelopeGain(lane);
    std::copy_n(scaled.begin(), kEnvelopeCount, &context_.signals[ModSource::AmplitudeEnvelope]);
}

/// Returns its depth.
float Voice::runLfo(LfoId lfo, float seconds)
{
    if (context_.instrument->lfoRuns[lfo])
        context_.signals[signalOf(lfo)] =
            lfos_[lfo].advance(patch().lfos[lfo].wave, controls_.lfoRateHz(lfo) * seconds, seconds, random_);
    return controls_.lfoAmount(lfo) * context_.signals[signalOf(depthEnvelopeOf(lfo))];
}

void Voice::setPitch(float seconds)
{
    if (glideHz_ != 0) {
        const double stepHz =
            (portamentoHzPerSecond_ > 0 ? portamentoHzPerSecond_ : patch().glideHzPerSecond) * seconds;
        glideHz_ -= std::clamp(glideHz_, -stepHz, stepHz);
    }
    context_.noteHz = glidingHz();
    context_.pitchRatio =
        bendRatio_ * modulatedRatio_ * (1 + context_.signals[ModSource::PitchEnvelope]) * vibrato_;
}

void Voice::evaluate(float seconds, Motion motion)
{
    const bool moved = motion >= Motion::Envelopes;
    Signals& signals = context_.signals;
    const PerLfo<bool>& runs = context_.instrument->lfoRuns;
    if (moved)
        scaleEnvelopes();
    if (motion == Motion::Morph)
        signals[ModSource::MorphEnvelope] =
            envelopes_.levels()[EnvelopeId::Morph] * controls_.envelopeGain(indexOf(EnvelopeId::Morph));
    const float amplitude =
        ringing_ && envelopes_.isOver() ? 0 : envelopes_.levels()[0] * controls_.envelopeGain(0);
    signals[ModSource::AmplitudeEnvelope] = amplitude;

    const auto dip = [&](LfoId lfo) {
        const float depth = runLfo(lfo, seconds);
        return 1 - depth / 2 * (1 - signals[signalOf(lfo)]);
    };
    if (moved || runs[LfoId::Tremolo])
        tremolo_ = dip(LfoId::Tremolo);
    if (motion >= Motion::Morph || runs[LfoId::Morph])
        context_.morph = signals[ModSource::MorphEnvelope] * dip(LfoId::Morph);
    if (moved || runs[LfoId::Vibrato]) {
        const float depth = runLfo(LfoId::Vibrato, seconds);
        context_.vibratoDepth = depth;
        vibrato_ = 1 + depth * signals[ModSource::VibratoLfo];
    }
    if (motion == Motion::Everything)
        modulate(seconds);
    if (moved || runs[LfoId::Vibrato])
        setPitch(seconds);
    if (moved || runs[LfoId::Tremolo])
        shareLevel();
    if (motion == Motion::Everything && seconds > 0) {
        const PreparedInstrument& instrument = *context_.instrument;
        if (unison_.isOn() || patch().unison.voices > 1)
            unison_.steer(unisonNow(), glideKept_);
        if (filter_.isOn() || patch().filter.type != FilterType::Off)
            filter_.steer(filterNow(), instrument.drivesFilter);
        restless_ = !patch().modulation.empty() || instrument.runsModulators || knobs_.isGliding() ||
                    unison_.isGliding() || filter_.isOn() || glideHz_ != 0 || textures_.isPresenceMoving();
    }

    level_.moveTo(sourceLevel_);
    amplitude_.moveTo(amplitude, envelopes_.amplitudeBow() * controls_.envelopeGain(0));
    textureLevels_.noise = noiseLevel_ * amplitude;
}

// Constant power, with both sides at 1 in the centre.
[[gnu::noinline]] void Voice::place()
{
    pan_ = controls_.pan() + modulatedPan_;
    const double angle = std::numbers::pi / 4 * std::clamp(pan_, -1.0F, 1.0F);
    sides_ = {static_cast<float>(std::cos(angle) - std::sin(angle)),
              static_cast<float>(std::cos(angle) + std::sin(angle))};
}

// As on the module: the source is crossfaded with the noise, then takes the amplitude envelope and the
// tremolo, and is last crossfaded with the transient or string, which bypasses both.
void Voice::shareLevel()
{
    const Signals& signals = context_.signals;
    const float level = controls_.level() * strikeGain_ * modulatedLevel_;
    const float noiseMix = signals[ModSource::NoiseMixEnvelope];
    const float extraMix = signals[ModSource::TransientMixEnvelope];
    const float body = level * tremolo_ * (1 - extraMix * smoothStep(textures_.presence()));
    sourceLevel_ = kSourceLevel * controls_.sourceGain() * (1 - noiseMix) * body;
    noiseLevel_ = body * noiseMix;
    textureLevels_.noiseCutoff = signals[ModSource::NoiseCutoffEnvelope];
    textureLevels_.extra = level * extraMix;
}

bool Voice::hasEnded() const
{
    if (ringing_)
        return false;
    return envelopes_.isOver() || (envelopes_.isSpent(EnvelopeId::Amplitude) &&
                                   (!textures_.isRinging() || envelopes_.isSpent(EnvelopeId::TransientMix)));
}

// Apart, so that the quiet cases need not save its registers.
[[gnu::noinline, gnu::flatten]] void Voice::evaluateEverything()
{
    evaluate(blockSeconds_, Motion::Everything);
}

[[gnu::flatten]] void Voice::advance(std::int64_t frame)
{
    frame_ = frame + kBlockFrames;
    // A fading voice may belong to a patch that its part no longer plays.
    if (stale_ && !isFading())
        listen();
    const bool controlsMove = !controls_.isSettled();
    if (controlsMove) {
        controls_.advance(blockSeconds_);
        takeControls();
    }
    const Envelopes::Change change = envelopes_.advance(patch());
    if (change == Envelopes::Change::Section)
        textures_.enter(patch(), envelopes_.section());
    // Spelt out, so that the compiler makes a short version for each of the quiet cases.
    if (restless_ || controlsMove || change == Envelopes::Change::Section)
        evaluateEverything();
    else if (change == Envelopes::Change::Levels)
        evaluate(blockSeconds_, Motion::Envelopes);
    else if (change == Envelopes::Change::Morph)
        evaluate(blockSeconds_, Motion::Morph);
    else
        evaluate(blockSeconds_, Motion::Nothing);
    context_.tempoBpm = surroundings_.tempoBpm(frame);
}

void Voice::generate(VoiceBlocks& blocks, FilterBank& filters)
{
    SourceOutput& source = blocks.source;
    source.stereo = source.ownsAmplitude = source.ringing = false;
    sources_.render(context_, copies(), source);
    if (filter_.isOn())
        submitToFilter(blocks, filters);
    else
        filtersTextures_ = false;
}

[[gnu::noinline]] void Voice::submitToFilter(VoiceBlocks& blocks, FilterBank& filters)
{
    SourceOutput& source = blocks.source;
    if (filter_.isStereo() && !source.stereo) {
        source.right = source.left;
        source.stereo = true;
    }
    // The filter may ring on after the textures have ended.
    if (textureLevels_.noise > 0 || textures_.isActive()) {
        textures_.render(textureLevels_, context_.frequencyHz(), blocks.textures);
        filtersTextures_ = true;
    } else if (filtersTextures_) {
        blocks.textures = {};
    }
    filter_.submit({&source.left, source.stereo ? &source.right : nullptr,
                    filtersTextures_ ? &blocks.textures : nullptr},
                   filters);
}

void Voice::mix(VoiceBlocks& blocks, std::int64_t frame)
{
    const SourceOutput& source = blocks.source;
    ringing_ = source.ringing;
    if (isReleased() && hasEnded())
        fadeOut();

    BlockPoints gain = source.ownsAmplitude ? level_ : level_ * amplitude_;
    BlockPoints fade;
    if (isFading()) {
        fade = {smoothStep(fade_), smoothStep(fade_ - fadeStep_ / 2), smoothStep(fade_ - fadeStep_)};
        fade_ -= fadeStep_;
        gain = gain * fade;
    }

    const StereoFrame sidesBefore = sides_;
    if (controls_.pan() + modulatedPan_ != pan_)
        place();
    const PanRamp pan{sidesBefore, sides_};
    const StereoBlock bus = bus_->blockAt(frame);
    mixBlock_(source.left, source.stereo ? source.right : source.left, gain, pan, bus.left.data(),
              bus.right.data());
    if (filtersTextures_) {
        mixBlock_(blocks.textures, blocks.textures, fade, pan, bus.left.data(), bus.right.data());
    } else if (textureLevels_.noise > 0 || textures_.isActive()) {
        textures_.render(
            {fade.end * textureLevels_.noise, textureLevels_.noiseCutoff, fade.end * textureLevels_.extra},
            context_.frequencyHz(), blocks.textures);
        mixBlock_(blocks.textures, blocks.textures, {}, pan, bus.left.data(), bus.right.data());
    }
}

float Voice::peakOf(const VoiceBlocks& blocks) const
{
    const auto peak = [](const Block& block) {
        const auto [lowest, highest] = std::ranges::minmax(block);
        return std::max(-lowest, highest);
    };
    const SourceOutput& source = blocks.source;
    const float gain = level_.end * (source.ownsAmplitude ? 1 : amplitude_.end);
    return gain * std::max(peak(source.left), source.stereo ? peak(source.right) : 0) +
           (textures_.isActive() ? peak(blocks.textures) : 0);
}

} // namespace timbrel::studio
