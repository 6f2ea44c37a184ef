#include "engine/studio/sources/sieve/oscillator.h"

#include <algorithm>
#include <cmath>

namespace timbrel::studio::sieve {
namespace {

constexpr double kControlRateHz = 750;

/// Far past hearing, and slow enough that a block's phase fits 64 bits.
constexpr double kFastestTurnsPerFrame = 4;

/// From the value at the end of the last block to that at the end of this one.
struct BlockRamp {
    double value;
    double step;

    BlockRamp(double from, double to) : value(from), step((to - from) / kKernelFrames) {}
    double next() { return value += step; }
};

} // namespace

Oscillator::Oscillator(double rateHz) : secondsPerFrame_(1 / rateHz)
{
    const double keep = 1 - 1 / std::min<double>(kKernelFrames, std::floor(rateHz / kControlRateHz));
    double decay = 1;
    for (float& each : decays_)
        each = static_cast<float>(decay *= keep);
    leftBlocker_.pole = onePole(kDcBlockerHz, rateHz);
}

void Oscillator::start(const Tone& tone, const StereoPartials& amplitudes, double turns)
{
    last_ = tone;
    amplitudes_ = amplitudes;
    leftBlocker_ = rightBlocker_ = {.pole = leftBlocker_.pole};
    leftEdges_.clear();
    rightEdges_.clear();
    decimator_ = {};
    syncPhase_ = turns;
    rootPhase_ = turns * tone.rootRatio;
    firstPhase_ = turns * tone.syncRatio.value_or(1);
    spacingPhase_ = firstPhase_ * tone.stretch;
}

void Oscillator::restartPartials()
{
    firstPhase_ = spacingPhase_ = syncPhase_ = 0;
}

void Oscillator::render(const Tone& tone, const ToneFrames* frames, const StereoPartials& amplitudes,
                        PerFrame<float>& left, PerFrame<float>& right)
{
    const Root root = advanceRoot(tone, frames);
    const Levels levels = advanceLevels(amplitudes);
    const Speeds speeds = speedsOf(tone, frames, root.means);
    if (tone.syncRatio)
        renderSynced(speeds, levels, left, right);
    else
        sumPartials(advancePartials(speeds), levels, left, right);
    BlockRamp rootLevel(audibleRootLevel(last_), audibleRootLevel(tone));
    for (int frame = 0; frame < kKernelFrames; ++frame) {
        const auto centre = static_cast<float>(rootLevel.next() * root.samples[frame]);
        left[frame] += centre;
        right[frame] += centre;
    }
    if (last_.syncRatio && !tone.syncRatio) {
        leftEdges_.clear();
        rightEdges_.clear();
        decimator_ = {};
    }
    for (int frame = 0; frame < kKernelFrames; ++frame) {
        left[frame] = static_cast<float>(leftBlocker_.next(left[frame]));
        right[frame] = static_cast<float>(rightBlocker_.next(right[frame]));
    }
    last_ = tone;
}

double Oscillator::audibleRootLevel(const Tone& tone) const
{
    const double speed = tone.hz * tone.rootRatio * secondsPerFrame_;
    return tone.rootLevel * std::clamp((kFadeTo - speed) / (kFadeTo - kFadeFrom), 0.0, 1.0);
}

Oscillator::Root Oscillator::advanceRoot(const Tone& tone, const ToneFrames* frames)
{
    const auto speedAt = [&](double hz) {
        return std::min(hz * tone.rootRatio * secondsPerFrame_, kFastestTurnsPerFrame);
    };
    BlockRamp speed(speedAt(last_.hz), speedAt(tone.hz));
    PerFrame<std::uint32_t> phases;
    PerFrame<std::uint32_t> midPhases;
    double phase = rootPhase_;
    for (int frame = 0; frame < kKernelFrames; ++frame) {
        const double step = frames ? speedAt(frames->hz[frame]) : speed.next();
        phases[frame] = phaseWord(phase);
        midPhases[frame] = phaseWord(phase + step / 2);
        phase += step;
    }
    rootPhase_ = fractionOf(phase);

    // FM adds up the exact means. With the samples themselves, its timbre would change with key and rate.
    Root root{sinesOf(phases), sinesOf(midPhases)};
    const double halfStep = std::numbers::pi * speedAt(tone.hz);
    const auto droop = static_cast<float>(halfStep > 0 ? std::sin(halfStep) / halfStep : 1);
    for (float& mean : root.means)
        mean *= droop;
    return root;
}

Oscillator::Speeds Oscillator::speedsOf(const Tone& tone, const ToneFrames* frames,
                                        const PerFrame<float>& rootMeans) const
{
    const auto speedAt = [&](double hz) { return std::min(hz * secondsPerFrame_, kFastestTurnsPerFrame); };
    BlockRamp fundamental(speedAt(last_.hz), speedAt(tone.hz));
    BlockRamp stretch(last_.stretch, tone.stretch);
    BlockRamp fmDepth(last_.fmDepth, tone.fmDepth);
    BlockRamp fmSignal(last_.fmSignal.value_or(0), tone.fmSignal.value_or(0));
    BlockRamp ratio(last_.syncRatio.value_or(1), tone.syncRatio.value_or(1));
    const PerFrame<float>* fmFrames = !tone.fmSignal               ? &rootMeans
                                      : frames && frames->fmSignal ? &*frames->fmSignal
                                                                   : nullptr;

    Speeds speeds;
    for (int frame = 0; frame < kKernelFrames; ++frame) {
        const double steady = frames ? speedAt(frames->hz[frame]) : fundamental.next();
        const double swing = fmDepth.next() * (fmFrames ? (*fmFrames)[frame] : fmSignal.next());
        speeds.fundamental[frame] = steady;
        speeds.first[frame] = steady * ratio.next() * (1 + swing);
        speeds.spacing[frame] = speeds.first[frame] * (frames ? frames->stretch[frame] : stretch.next());
    }
    return speeds;
}

Motion Oscillator::advancePartials(const Speeds& speeds)
{
    Motion motion;
    double first = firstPhase_;
    double spacing = spacingPhase_;
    double sync = syncPhase_;
    for (int frame = 0; frame < kKernelFrames; ++frame) {
        motion.set(frame, first, spacing, speeds.first[frame], speeds.spacing[frame]);
        first += speeds.first[frame];
        spacing += speeds.spacing[frame];
        sync += speeds.fundamental[frame];
    }
    firstPhase_ = fractionOf(first);
    spacingPhase_ = fractionOf(spacing);
    syncPhase_ = fractionOf(sync);
    return motion;
}

Levels Oscillator::advanceLevels(const StereoPartials& targets)
{
    Levels levels{.targets = targets, .decays = decays_};
    approach(amplitudes_.left, levels.targets.left, decays_.back(), levels.gaps.left);
    approach(amplitudes_.right, levels.targets.right, decays_.back(), levels.gaps.right);
    return levels;
}

} // namespace timbrel::studio::sieve
