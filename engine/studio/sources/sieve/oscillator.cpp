#include "engine/studio/sources/sieve/oscillator.h"

#include "engine/studio/sources/shared/decays.h"
#include "engine/studio/sources/shared/high_pass.h"

#include <algorithm>
#include <cmath>

namespace timbrel::studio::sieve {
namespace {

constexpr double kControlRateHz = 750;

/// Far past hearing, and slow enough that a block's phases keep their precision.
constexpr double kFastestTurnsPerFrame = 4;

} // namespace

Rate::Rate(double hz)
    : secondsPerFrame(1 / hz),
      smoothing(decaysOf(1 - 1 / std::min<double>(kBlockFrames, std::floor(hz / kControlRateHz)))),
      dcBlocking(decaysOf(static_cast<float>(onePole(kDcBlockerHz, hz))))
{
}

void Oscillator::start(const Tone& tone, const Aim& aim, double turns)
{
    last_ = tone;
    sounding_ = {};
    approach(aim, 0, sounding_);
    offsets_ = {};
    clearSync();
    syncPhase_ = turns;
    rootPhase_ = turns * tone.rootRatio;
    firstPhase_ = turns * tone.syncRatio.value_or(1);
    spacingPhase_ = firstPhase_ * tone.stretch;
}

void Oscillator::restartPartials()
{
    firstPhase_ = spacingPhase_ = syncPhase_ = 0;
}

void Oscillator::render(const Tone& tone, const ToneFrames* frames, const Aim& aim, Block& left, Block& right)
{
    alignas(64) Block root;
    alignas(64) Block rootMeans;
    const bool rootModulates = !tone.fmSignal && (last_.fmDepth != 0 || tone.fmDepth != 0);
    advanceRoot(tone, frames, root, rootModulates ? &rootMeans : nullptr);

    const Block* fmFrames = tone.fmSignal && frames && frames->fmSignal ? &*frames->fmSignal : nullptr;
    PerFrame<double> room;
    const Drive drive{.fundamental = speedPathOf(1, tone, frames, room),
                      .ratio = {last_.syncRatio.value_or(1), tone.syncRatio.value_or(1)},
                      .stretch = {last_.stretch, tone.stretch, frames ? &frames->stretch : nullptr},
                      .fmDepth = {last_.fmDepth, tone.fmDepth},
                      .fmSignal = {last_.fmSignal.value_or(0), tone.fmSignal.value_or(0),
                                   rootModulates ? &rootMeans : fmFrames}};
    const Levels levels = approach(aim, rate_->smoothing.back(), sounding_);
    if (tone.syncRatio) {
        renderSynced(speedsOf(drive), levels, left, right);
    } else {
        sumPartials(advance(drive), levels, rate_->smoothing, left, right);
        if (last_.syncRatio)
            clearSync();
    }

    addToBoth(root, audibleRootLevel(last_), audibleRootLevel(tone), left, right);
    blockDc(rate_->dcBlocking, offsets_.left, left);
    blockDc(rate_->dcBlocking, offsets_.right, right);
    last_ = tone;
}

Motion Oscillator::advance(const Drive& drive)
{
    const Path<double>& speed = drive.fundamental;
    const double stretch = drive.stretch.to;
    syncPhase_ = fractionOf(syncPhase_ + speed.sum());
    if (!speed.frames && drive.ratio.isAlways(1) && drive.fmDepth.isAlways(0) &&
        drive.stretch.isAlways(stretch))
        return advancePartials(speed, {speed.from * stretch, speed.to * stretch}, firstPhase_, spacingPhase_);
    const Speeds speeds = speedsOf(drive);
    return advancePartials({.frames = &speeds.first}, {.frames = &speeds.spacing}, firstPhase_,
                           spacingPhase_);
}

double Oscillator::speedAt(double hz) const
{
    return std::min(hz * rate_->secondsPerFrame, kFastestTurnsPerFrame);
}

/// Of this multiple of the fundamental. The path may point into `room`.
Path<double> Oscillator::speedPathOf(double ratio, const Tone& tone, const ToneFrames* frames,
                                     PerFrame<double>& room) const
{
    if (frames)
        std::ranges::transform(frames->hz, room.begin(), [&](double hz) { return speedAt(hz * ratio); });
    return {speedAt(last_.hz * ratio), speedAt(tone.hz * ratio), frames ? &room : nullptr};
}

float Oscillator::audibleRootLevel(const Tone& tone) const
{
    const double room = (kFadeTo - speedAt(tone.hz * tone.rootRatio)) * (1.0 / (kFadeTo - kFadeFrom));
    return static_cast<float>(tone.rootLevel * std::clamp(room, 0.0, 1.0));
}

// FM adds up the root's exact means over each frame. With the samples themselves, its timbre would change
// with key and rate.
void Oscillator::advanceRoot(const Tone& tone, const ToneFrames* frames, Block& samples, Block* means)
{
    PerFrame<double> room;
    const Path<double> speed = speedPathOf(tone.rootRatio, tone, frames, room);
    advanceSine(speed, rootPhase_, samples, means);
    if (!means)
        return;
    const double halfStep = std::numbers::pi * speed.to;
    const auto droop = static_cast<float>(halfStep > 0 ? std::sin(halfStep) / halfStep : 1);
    for (float& mean : *means)
        mean *= droop;
}

} // namespace timbrel::studio::sieve
