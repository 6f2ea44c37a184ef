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

std::uint32_t phaseWord(double turns)
{
    return static_cast<std::uint32_t>(static_cast<std::int64_t>(turns * 0x1p32));
}

double fractionOf(double turns)
{
    return turns - std::floor(turns);
}

void passThrough(BandLimiter& limiter, PerFrame<float>& samples)
{
    for (int frame = 0; frame < kKernelFrames; ++frame)
        limiter.add(frame, samples[frame]);
    limiter.read(samples);
}

} // namespace

Oscillator::Oscillator(double rateHz) : secondsPerFrame_(1 / rateHz)
{
    const double keep = 1 - 1 / std::min<double>(kKernelFrames, std::floor(rateHz / kControlRateHz));
    double decay = 1;
    for (float& each : decays_)
        each = static_cast<float>(decay *= keep);
    leftBlocker_.pole = onePole(kDcBlockerHz, rateHz);
}

void Oscillator::start(const Tone& tone, const StereoPartials& amplitudes)
{
    last_ = tone;
    amplitudes_ = amplitudes;
    leftBlocker_ = rightBlocker_ = {.pole = leftBlocker_.pole};
    leftEdges_.clear();
    rightEdges_.clear();
    restartPartials();
    restartRoot();
}

void Oscillator::restartPartials()
{
    firstPhase_ = spacingPhase_ = syncPhase_ = 0;
}

void Oscillator::render(const Tone& tone, const StereoPartials& amplitudes, PerFrame<float>& left,
                        PerFrame<float>& right)
{
    const Root root = advanceRoot(tone);
    const Levels levels = advanceLevels(amplitudes);
    std::optional<Restarts> restarts;
    sumPartials(advancePartials(tone, root.means, restarts), levels, left, right);
    BlockRamp rootLevel(audibleRootLevel(last_), audibleRootLevel(tone));
    for (int frame = 0; frame < kKernelFrames; ++frame) {
        const auto centre = static_cast<float>(rootLevel.next() * root.samples[frame]);
        left[frame] += centre;
        right[frame] += centre;
    }
    if (restarts)
        smoothRestarts(*restarts, levels);
    if (tone.syncRatio) {
        passThrough(leftEdges_, left);
        passThrough(rightEdges_, right);
    } else if (last_.syncRatio) {
        leftEdges_.clear();
        rightEdges_.clear();
    }
    for (int frame = 0; frame < kKernelFrames; ++frame) {
        left[frame] = static_cast<float>(leftBlocker_.next(left[frame]));
        right[frame] = static_cast<float>(rightBlocker_.next(right[frame]));
    }
    last_ = tone;
}

// A restart drops the wave to 0 from wherever it stood. Summing the partials a second time, at those
// instants, gives the height of each jump for the band limiter.
void Oscillator::smoothRestarts(const Restarts& restarts, const Levels& levels)
{
    PerFrame<float> left;
    PerFrame<float> right;
    sumPartials(restarts.cutOff, levels, left, right);
    for (int frame = 0; frame < kKernelFrames; ++frame)
        if (const std::optional<float> early = restarts.early[frame]) {
            leftEdges_.smoothJump(frame + 1, *early, -left[frame]);
            rightEdges_.smoothJump(frame + 1, *early, -right[frame]);
        }
}

double Oscillator::audibleRootLevel(const Tone& tone) const
{
    const double speed = tone.hz * tone.rootRatio * secondsPerFrame_;
    return tone.rootLevel * std::clamp((kFadeTo - speed) / (kFadeTo - kFadeFrom), 0.0, 1.0);
}

Oscillator::Root Oscillator::advanceRoot(const Tone& tone)
{
    const auto speedAt = [&](double hz) {
        return std::min(hz * tone.rootRatio * secondsPerFrame_, kFastestTurnsPerFrame);
    };
    BlockRamp speed(speedAt(last_.hz), speedAt(tone.hz));
    PerFrame<std::uint32_t> phases;
    PerFrame<std::uint32_t> midPhases;
    double phase = rootPhase_;
    for (int frame = 0; frame < kKernelFrames; ++frame) {
        const double step = speed.next();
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

Motion Oscillator::advancePartials(const Tone& tone, const PerFrame<float>& rootMeans,
                                   std::optional<Restarts>& restarts)
{
    const auto speedAt = [&](double hz) { return std::min(hz * secondsPerFrame_, kFastestTurnsPerFrame); };
    BlockRamp fundamental(speedAt(last_.hz), speedAt(tone.hz));
    BlockRamp stretch(last_.stretch, tone.stretch);
    BlockRamp fmDepth(last_.fmDepth, tone.fmDepth);
    BlockRamp fmSignal(last_.fmSignal.value_or(0), tone.fmSignal.value_or(0));
    BlockRamp ratio(last_.syncRatio.value_or(1), tone.syncRatio.value_or(1));

    Motion motion;
    double first = firstPhase_;
    double spacing = spacingPhase_;
    double sync = syncPhase_;
    for (int frame = 0; frame < kKernelFrames; ++frame) {
        const double steady = fundamental.next();
        const double swing = fmDepth.next() * (tone.fmSignal ? fmSignal.next() : rootMeans[frame]);
        const double speed = steady * ratio.next() * (1 + swing);
        const double spacingSpeed = speed * stretch.next();
        motion.firstPhase[frame] = phaseWord(first);
        motion.spacingPhase[frame] = phaseWord(spacing);
        motion.firstSpeed[frame] = static_cast<float>(speed);
        motion.spacingSpeed[frame] = static_cast<float>(spacingSpeed);
        first += speed;
        spacing += spacingSpeed;
        sync += steady;
        if (tone.syncRatio && sync >= 1) {
            // Restarting on the sample instead of between two would round the pitch.
            sync = fractionOf(sync);
            const double framesSince = std::min(sync / steady, 1.0);
            if (!restarts)
                restarts = Restarts{};
            restarts->cutOff.firstSpeed[frame] = motion.firstSpeed[frame];
            restarts->cutOff.spacingSpeed[frame] = motion.spacingSpeed[frame];
            restarts->early[frame] = static_cast<float>(framesSince);
            restarts->cutOff.firstPhase[frame] = phaseWord(first - speed * framesSince);
            restarts->cutOff.spacingPhase[frame] = phaseWord(spacing - spacingSpeed * framesSince);
            first = speed * framesSince;
            spacing = spacingSpeed * framesSince;
        }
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
