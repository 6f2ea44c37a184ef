// The oscillator under sync. A restart breaks every partial's slope and curve as well as its level, so
// smoothing the jump alone leaves aliases at -37 dB. Instead the old partials are crossfaded into the new
// along a band-limited step. That widens each partial by the step's bandwidth, which twice the rate has room
// for.

#include "engine/studio/sources/sieve/oscillator.h"

#include <algorithm>

namespace timbrel::studio::sieve {

// The speeds that the kernel is given stay those of the engine's rate: it fades partials by them.
void Oscillator::renderSynced(const Speeds& speeds, const Levels& levels, Block& left, Block& right)
{
    constexpr int kHalf = kBlockFrames / 2;
    for (const int start : {0, kHalf}) {
        Block decays;
        Motion motion;
        for (int frame = 0; frame < kBlockFrames; ++frame) {
            const double speed = speeds.first[start + frame / 2];
            const double spacingSpeed = speeds.spacing[start + frame / 2];
            // A fundamental past hearing restarts no faster, which bounds the cost.
            const double syncStep = std::min<double>(speeds.fundamental[start + frame / 2], kFadeTo) / 2;
            decays[frame] = rate_->smoothing[start + frame / 2];
            motion.set(frame, firstPhase_, spacingPhase_, speed, spacingSpeed);
            firstPhase_ += speed / 2;
            spacingPhase_ += spacingSpeed / 2;
            syncPhase_ += syncStep;
            if (syncPhase_ < 1)
                continue;
            // Restarting on the sample instead of between two would round the pitch.
            syncPhase_ = fractionOf(syncPhase_);
            const double early = std::min(syncPhase_ / syncStep, 1.0);
            smoothRestart(
                {frame + 1, early, firstPhase_ - speed / 2 * early, spacingPhase_ - spacingSpeed / 2 * early},
                speed, spacingSpeed, levels, decays[frame]);
            firstPhase_ = speed / 2 * early;
            spacingPhase_ = spacingSpeed / 2 * early;
        }
        firstPhase_ = fractionOf(firstPhase_);
        spacingPhase_ = fractionOf(spacingPhase_);

        Block fineLeft;
        Block fineRight;
        sumPartials(motion, levels, decays, fineLeft, fineRight);
        leftEdges_.add(fineLeft);
        rightEdges_.add(fineRight);
        leftEdges_.read(fineLeft);
        rightEdges_.read(fineRight);
        for (std::size_t i = 0; i < kHalf; ++i) {
            const Sides sides = decimator_.next(Sides{fineLeft[2 * i], fineRight[2 * i]},
                                                Sides{fineLeft[2 * i + 1], fineRight[2 * i + 1]});
            left[start + i] = static_cast<float>(sides[0]);
            right[start + i] = static_cast<float>(sides[1]);
        }
    }
}

// One run of the kernel gives both waves across the step: the old in its first half, the new in its second.
void Oscillator::smoothRestart(const Restart& restart, double speed, double spacingSpeed,
                               const Levels& levels, float decay)
{
    constexpr int kTaps = BandLimiter::kTaps;
    static_assert(2 * kTaps == kBlockFrames);
    Motion motion;
    for (int tap = 0; tap < kTaps; ++tap) {
        const double since = (tap - BandLimiter::kDelayFrames + restart.early) / 2;
        motion.set(tap, restart.firstPhase + speed * since, restart.spacingPhase + spacingSpeed * since,
                   speed, spacingSpeed);
        motion.set(kTaps + tap, speed * since, spacingSpeed * since, speed, spacingSpeed);
    }
    Block decays;
    decays.fill(decay);
    Block left;
    Block right;
    sumPartials(motion, levels, decays, left, right);
    const auto smooth = [&](BandLimiter& edges, const Block& waves) {
        std::array<float, kTaps> gaps;
        for (int tap = 0; tap < kTaps; ++tap)
            gaps[tap] = waves[kTaps + tap] - waves[tap];
        edges.smoothSwitch(restart.frame, static_cast<float>(restart.early), gaps);
    };
    smooth(leftEdges_, left);
    smooth(rightEdges_, right);
}

void Oscillator::clearSync()
{
    leftEdges_.clear();
    rightEdges_.clear();
    decimator_ = {};
}

} // namespace timbrel::studio::sieve
