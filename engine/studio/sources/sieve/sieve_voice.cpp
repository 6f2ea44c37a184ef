#include "engine/studio/sources/sieve/sieve_voice.h"

#include "engine/studio/sources/sieve/display.h"

namespace timbrel::studio::sieve {
namespace {

static_assert(kKernelFrames == kBlockFrames);

/// Long enough for the smoothed amplitudes to die away, so that a reset after silence cannot click.
constexpr int kFadeBlocks = 8;

} // namespace

// The first note's reset swaps the sides once, which leaves the odd slots swapped.
SieveVoice::SieveVoice(double rateHz, int slot, PartStates& parts)
    : parts_(&parts), blockSeconds_(kBlockFrames / rateHz), oscillator_(rateHz), buffer_(blockSeconds_),
      random_(static_cast<unsigned>(slot + 1) * 2'654'435'761U), swapped_(slot % 2 == 0)
{
}

void SieveVoice::start(const VoiceContext& context)
{
    const Settings settings = settingsOf(context.values, context.tempoBpm);
    PartState& part = (*parts_)[context.part];
    resetCount_ = part.resetCount;
    recorded_ = false;
    fastLfos_.start();
    undrivenSeconds_ = 0;
    reshuffle();
    takeBuffer(settings, part);
    silentBlocks_ = updateAmplitudes(settings) ? 0 : kFadeBlocks;
    oscillator_.start(toneOf(settings, context), placed(settings.stereo), context.startTurns);
}

void SieveVoice::render(const VoiceContext& context, SourceOutput& out)
{
    const Settings settings = settingsOf(context.values, context.tempoBpm);
    const bool frozen = settings.travel.isFrozen();
    if (const unsigned presses = (*parts_)[context.part].resetCount; presses != resetCount_) {
        resetCount_ = presses;
        reshuffle();
        oscillator_.restartPartials();
        oscillator_.restartRoot();
        if (settings.emptyOnReset && !frozen)
            buffer_.clear();
    }
    if (settings.ampSource != ModSource::None && !frozen)
        record(settings, context);
    noteSilence(!updateAmplitudes(settings), settings);

    Tone tone = toneOf(settings, context);
    // A frozen buffer would hold the note for ever, so the envelope goes back to being a plain gain.
    out.ownsAmplitude = settings.ampSource == ModSource::AmplitudeEnvelope && !frozen;
    if (out.ownsAmplitude) {
        const int count = weights_.window().size();
        const double lastLag = (settings.travel.order == Order::Random ? count : count - 1) *
                               stepSeconds(settings.travel, count);
        out.ringing = undrivenSeconds_ < lastLag + kFadeBlocks * blockSeconds_;
        tone.rootLevel *= context.signals[ModSource::AmplitudeEnvelope];
    }
    out.stereo = true;
    ToneFrames frames;
    const bool isFast = fastLfos_.follow(context, settings, blockSeconds_, frames);
    oscillator_.render(tone, isFast ? &frames : nullptr, placed(settings.stereo), out.left, out.right);
}

void SieveVoice::describe(VoiceState& state) const
{
    showPartials(amplitudes_, swapped_, state);
}

void SieveVoice::reshuffle()
{
    swapped_ = !swapped_;
    for (float& draw : draws_)
        draw = static_cast<float>(random_() >> 7) * 0x1p-24F;
}

void SieveVoice::takeBuffer(const Settings& settings, PartState& part)
{
    const bool frozen = settings.travel.isFrozen();
    for (PartState& other : *parts_)
        if (other.newestRecording == &buffer_ && (&other != &part || !frozen))
            other.newestRecording = nullptr;
    if (frozen && part.newestRecording)
        buffer_ = *part.newestRecording;
    else if (frozen || settings.emptyOnReset)
        buffer_.clear();
}

void SieveVoice::record(const Settings& settings, const VoiceContext& context)
{
    PartState& part = (*parts_)[context.part];
    const float drive = settings.ampSource == ModSource::Controller ? part.controllers[settings.ampController]
                                                                    : context.signals[settings.ampSource];
    buffer_.record(std::clamp(drive, -1.0F, 1.0F));
    undrivenSeconds_ = drive == 0 ? undrivenSeconds_ + blockSeconds_ : 0;
    if (!recorded_)
        part.newestRecording = &buffer_;
    recorded_ = true;
}

bool SieveVoice::updateAmplitudes(const Settings& settings)
{
    if (settings.shape != weights_.shape())
        weights_ = Weights(settings.shape);
    PerPartial drives;
    drives.fill(1);
    if (settings.ampSource != ModSource::None && !(settings.travel.isFrozen() && buffer_.isEmpty())) {
        const Window& window = weights_.window();
        const PerPartial lags = lagsOf(settings.travel, window, draws_);
        for (int i = window.first; i < window.end; ++i)
            drives[i] = buffer_.at(lags[i]);
    }
    const std::optional<PerPartial> amplitudes = weights_.amplitudes(drives);
    amplitudes_ = amplitudes.value_or(PerPartial{});
    return amplitudes.has_value();
}

void SieveVoice::noteSilence(bool silent, const Settings& settings)
{
    const bool hasJustFaded = silent && silentBlocks_ == kFadeBlocks - 1;
    silentBlocks_ = silent ? std::min(silentBlocks_ + 1, kFadeBlocks) : 0;
    if (!hasJustFaded)
        return;
    reshuffle();
    oscillator_.restartPartials();
    if (settings.rootLevel == 0)
        oscillator_.restartRoot();
}

Tone SieveVoice::toneOf(const Settings& settings, const VoiceContext& context) const
{
    Tone tone{.hz = context.frequencyHz() * settings.pitchRatio,
              .stretch = settings.stretch,
              .fmDepth = settings.fmDepth,
              .syncRatio = settings.syncRatio,
              .rootRatio = rootRatio(weights_.window().first, settings.stretch),
              .rootLevel = kMakeUpGain * settings.rootLevel};
    if (settings.fmLfo)
        tone.fmSignal = context.signals[signalOf(*settings.fmLfo)];
    return tone;
}

StereoPartials SieveVoice::placed(Stereo stereo)
{
    if (const std::tuple wanted(stereo, weights_.window(), swapped_); wanted != sidesAreFor_) {
        sidesAreFor_ = wanted;
        sides_ = std::apply(sideGains, wanted);
    }
    StereoPartials sides = sides_;
    for (int i = 0; i < kPartialCount; ++i) {
        sides.left[i] *= kMakeUpGain * amplitudes_[i];
        sides.right[i] *= kMakeUpGain * amplitudes_[i];
    }
    return sides;
}

} // namespace timbrel::studio::sieve
