#pragma once

#include "engine/studio/filter/decimator.h"
#include "engine/studio/sources/shared/band_limiter.h"
#include "engine/studio/sources/shared/high_pass.h"
#include "engine/studio/sources/sieve/kernel.h"

#include <optional>

namespace timbrel::studio::sieve {

/// What LFOs at audio rate make of a Tone in each frame of a block.
struct ToneFrames {
    PerFrame<double> hz;
    PerFrame<double> stretch;
    std::optional<PerFrame<float>> fmSignal;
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

/// Turns amplitudes and a pitch into sound. Two phases place all the partials, so they cannot drift apart.
class Oscillator {
public:
    explicit Oscillator(double rateHz);

    /// Begins at these values, with nothing left of an earlier note, `turns` into the fundamental's cycle.
    void start(const Tone& tone, const StereoPartials& amplitudes, double turns = 0);
    void restartPartials();
    void restartRoot() { rootPhase_ = 0; }

    /// One block, which moves from the last values to these, or follows `frames` if they are given.
    void render(const Tone& tone, const ToneFrames* frames, const StereoPartials& amplitudes,
                PerFrame<float>& left, PerFrame<float>& right);

private:
    struct Root {
        PerFrame<float> samples;
        PerFrame<float> means; ///< Over the time to the next sample.
    };

    /// In turns a frame.
    struct Speeds {
        PerFrame<double> fundamental;
        PerFrame<double> first;
        PerFrame<double> spacing;
    };

    /// Where sync cut the partials off, `early` frames before `frame`.
    struct Restart {
        int frame;
        double early;
        double firstPhase;
        double spacingPhase;
    };

    Root advanceRoot(const Tone& tone, const ToneFrames* frames);
    Speeds speedsOf(const Tone& tone, const ToneFrames* frames, const PerFrame<float>& rootMeans) const;
    Motion advancePartials(const Speeds& speeds);
    Levels advanceLevels(const StereoPartials& targets);
    void renderSynced(const Speeds& speeds, Levels levels, PerFrame<float>& left, PerFrame<float>& right);
    void smoothRestart(const Restart& restart, double speed, double spacingSpeed, Levels levels);
    double audibleRootLevel(const Tone& tone) const;

    double secondsPerFrame_;
    PerFrame<float> decays_{};
    Tone last_;
    StereoPartials amplitudes_;
    // In turns.
    double firstPhase_ = 0;
    double spacingPhase_ = 0;
    double syncPhase_ = 0;
    double rootPhase_ = 0;
    BandLimiter leftEdges_;
    BandLimiter rightEdges_;
    Decimator decimator_;
    HighPass leftBlocker_;
    HighPass rightBlocker_;
};

} // namespace timbrel::studio::sieve
