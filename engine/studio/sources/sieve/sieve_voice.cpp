#include "engine/studio/sources/sieve/sieve_voice.h"

#include "engine/studio/sources/sieve/display.h"

namespace timbrel::studio::sieve {
namespace {

/// Long enough for the smoothed amplitudes to die away, so that a reset after silence cannot click.
constexpr int kFadeBlocks = 8;

/// With no early way out, which lets the compiler use vectors.
bool differ(const SourceParameters& a, const SourceParameters& b)
{
    int count = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        count += a[i] != b[i] ? 1 : 0;
    return count > 0;
}

} // namespace

// The first note's reset swaps the sides once, which leaves the odd slots swapped.
SieveVoice::SieveVoice(Ground& ground, int slot)
    : ground_(&ground), random_(static_cast<unsigned>(slot + 1) * 2'654'435'761U), swapped_(slot % 2 == 0),
      oscillator_(ground.rate), buffer_(ground.blockSeconds)
{
}

void SieveVoice::start(const VoiceContext& context)
{
    takeSettings(context);
    PartState& part = ground_->parts[context.part];
    resetCount_ = part.resetCount;
    recorded_ = false;
    fastLfos_.start();
    undrivenSeconds_ = 0;
    reshuffle();
    takeBuffer(part);
    silentBlocks_ = updateAmplitudes() ? 0 : kFadeBlocks;
    oscillator_.start(toneOf(context), aim(), context.startTurns);
}

void SieveVoice::render(const VoiceContext& context, SourceOutput& out)
{
    if (differ(values_, context.values) || tempoBpm_ != context.tempoBpm)
        takeSettings(context);
    const bool frozen = settings_.travel.isFrozen();
    if (const unsigned presses = ground_->parts[context.part].resetCount; presses != resetCount_) {
        resetCount_ = presses;
        reshuffle();
        oscillator_.restartPartials();
        oscillator_.restartRoot();
        if (settings_.emptyOnReset && !frozen)
            buffer_.clear();
    }
    if (settings_.ampSource != ModSource::None && !frozen)
        record(context);
    noteSilence(!updateAmplitudes());

    Tone tone = toneOf(context);
    // A frozen buffer would hold the note for ever, so the envelope goes back to being a plain gain.
    out.ownsAmplitude = settings_.ampSource == ModSource::AmplitudeEnvelope && !frozen;
    if (out.ownsAmplitude) {
        out.ringing = undrivenSeconds_ < lastLagSeconds_ + kFadeBlocks * ground_->blockSeconds;
        tone.rootLevel *= context.signals[ModSource::AmplitudeEnvelope];
    }
    out.stereo = true;
    ToneFrames frames;
    const bool isFast = fastLfos_.follow(context, settings_, ground_->blockSeconds, frames);
    oscillator_.render(tone, isFast ? &frames : nullptr, aim(), out.left, out.right);
}

void SieveVoice::describe(VoiceState& state) const
{
    showPartials(amplitudes_, swapped_, state);
}

void SieveVoice::takeSettings(const VoiceContext& context)
{
    values_ = context.values;
    tempoBpm_ = context.tempoBpm;
    settings_ = settingsOf(values_, tempoBpm_);
    if (settings_.shape != weights_.shape()) {
        weights_ = Weights(settings_.shape);
        amplitudes_ = {};
    }
    rootRatio_ = rootRatio(weights_.window().first, settings_.stretch);
    layOut();
}

void SieveVoice::reshuffle()
{
    swapped_ = !swapped_;
    for (float& draw : draws_)
        draw = static_cast<float>(random_() >> 7) * 0x1p-24F;
    layOut();
}

/// Gives each partial its lag, and its place between the sides.
void SieveVoice::layOut()
{
    const Window& window = weights_.window();
    const double step = stepSeconds(settings_.travel, window.size());
    lags_ = lagsOf(settings_.travel, step, window, draws_);
    lastLagSeconds_ = step * (settings_.travel.order == Order::Random ? window.size() : window.size() - 1);
    if (const std::tuple wanted(settings_.stereo, window, swapped_); wanted != sidesAreFor_) {
        sidesAreFor_ = wanted;
        sides_ = sideGains(settings_.stereo, window, swapped_, kMakeUpGain);
    }
}

void SieveVoice::takeBuffer(PartState& part)
{
    const bool frozen = settings_.travel.isFrozen();
    for (PartState& other : ground_->parts)
        if (other.newestRecording == &buffer_ && (&other != &part || !frozen))
            other.newestRecording = nullptr;
    if (frozen && part.newestRecording)
        buffer_ = *part.newestRecording;
    else if (frozen || settings_.emptyOnReset)
        buffer_.clear();
}

void SieveVoice::record(const VoiceContext& context)
{
    PartState& part = ground_->parts[context.part];
    const float drive = settings_.ampSource == ModSource::Controller
                            ? part.controllers[settings_.ampController]
                            : context.signals[settings_.ampSource];
    buffer_.record(std::clamp(drive, -1.0F, 1.0F));
    undrivenSeconds_ = drive == 0 ? undrivenSeconds_ + ground_->blockSeconds : 0;
    if (!recorded_)
        part.newestRecording = &buffer_;
    recorded_ = true;
}

/// False if they are all silent.
bool SieveVoice::updateAmplitudes()
{
    const Window& window = weights_.window();
    if (settings_.ampSource != ModSource::None && !(settings_.travel.isFrozen() && buffer_.isEmpty()))
        buffer_.read(lags_, window, amplitudes_);
    else
        std::fill(amplitudes_.begin() + window.first, amplitudes_.begin() + window.end, 1.0F);
    return weights_.weigh(amplitudes_);
}

void SieveVoice::noteSilence(bool silent)
{
    const bool hasJustFaded = silent && silentBlocks_ == kFadeBlocks - 1;
    silentBlocks_ = silent ? std::min(silentBlocks_ + 1, kFadeBlocks) : 0;
    if (!hasJustFaded)
        return;
    reshuffle();
    oscillator_.restartPartials();
    if (settings_.rootLevel == 0)
        oscillator_.restartRoot();
}

Tone SieveVoice::toneOf(const VoiceContext& context) const
{
    Tone tone{.hz = context.frequencyHz() * settings_.pitchRatio,
              .stretch = settings_.stretch,
              .fmDepth = settings_.fmDepth,
              .syncRatio = settings_.syncRatio,
              .rootRatio = rootRatio_,
              .rootLevel = kMakeUpGain * settings_.rootLevel};
    if (settings_.fmLfo)
        tone.fmSignal = context.signals[signalOf(*settings_.fmLfo)];
    return tone;
}

} // namespace timbrel::studio::sieve
