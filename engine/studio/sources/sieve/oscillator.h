#pragma once

#include "engine/model/stereo_block.h"
#include "engine/studio/filter/decimator.h"
#include "engine/studio/sources/shared/band_limiter.h"
#include "engine/studio/sources/sieve/kernel.h"

#include <optional>

namespace timbrel::studio::sieve {

/// What LFOs at audio rate make of a Tone in each frame of a block.
struct ToneFrames {
    PerFrame<double> hz;
    PerFrame<double> stretch;
    std::optional<Block> fmSignal;
};

/// Everything that moves from sample to sample.
struct Tone {
    double hz = 0;
    double stretch = 1;
    double fmDepth = 0;
    std::optional<double> fmSignal; ///< The root modulates if this is empty.
    std::optional<double> syncRatio;
    double rootRatio = 1;
    double rootLevel = 0;
};

/// What follows from the sample rate.
struct Rate {
    explicit Rate(double hz);

    double secondsPerFrame;
    alignas(64) Block smoothing; ///< The decays with which amplitudes move.
    Block dcBlocking;
};

/// Turns amplitudes and a pitch into sound. Two phases place all the partials, so they cannot drift apart.
class Oscillator {
public:
    /// The rate must outlive it.
    explicit Oscillator(const Rate& rate) : rate_(&rate) {}

    /// Begins at these values, with nothing left of an earlier note, `turns` into the fundamental's cycle.
    void start(const Tone& tone, const Aim& aim, double turns = 0);
    void restartPartials();
    void restartRoot() { rootPhase_ = 0; }

    /// One block, which moves from the last values to these, or follows `frames` if they are given.
    void render(const Tone& tone, const ToneFrames* frames, const Aim& aim, Block& left, Block& right);

private:
    /// Where sync cut the partials off, `early` frames before `frame`.
    struct Restart {
        int frame;
        double early;
        double firstPhase;
        double spacingPhase;
    };

    Motion advance(const Drive& drive);
    double speedAt(double hz) const;
    Path<double> speedPathOf(double ratio, const Tone& tone, const ToneFrames* frames,
                             PerFrame<double>& room) const;
    void advanceRoot(const Tone& tone, const ToneFrames* frames, Block& samples, Block* means);
    float audibleRootLevel(const Tone& tone) const;
    void renderSynced(const Speeds& speeds, const Levels& levels, Block& left, Block& right);
    void smoothRestart(const Restart& restart, double speed, double spacingSpeed, const Levels& levels,
                       float decay);
    void clearSync();

    const Rate* rate_;
    Tone last_;
    // In turns.
    double firstPhase_ = 0;
    double spacingPhase_ = 0;
    double syncPhase_ = 0;
    double rootPhase_ = 0;
    StereoFrame offsets_{}; ///< What the DC blocker takes away.
    Sounding sounding_;
    BandLimiter leftEdges_;
    BandLimiter rightEdges_;
    Decimator decimator_;
};

} // namespace timbrel::studio::sieve
