#pragma once

#include "engine/studio/sources/shared/band_limiter.h"
#include "engine/studio/sources/shared/high_pass.h"
#include "engine/studio/sources/sieve/kernel.h"

#include <optional>

namespace timbrel::studio::sieve {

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

    /// Begins at these values, with nothing left of an earlier note.
    void start(const Tone& tone, const StereoPartials& amplitudes);
    void restartPartials();
    void restartRoot() { rootPhase_ = 0; }

    /// One block, which moves from the last values to these.
    void render(const Tone& tone, const StereoPartials& amplitudes, PerFrame<float>& left,
                PerFrame<float>& right);

private:
    struct Root {
        PerFrame<float> samples;
        PerFrame<float> means; ///< Over the time to the next sample.
    };

    /// Sync's restarts, each under the frame before it.
    struct Restarts {
        Motion cutOff;                        ///< Where the partials stood at that instant.
        PerFrame<std::optional<float>> early; ///< How long before the next frame it came.
    };

    Root advanceRoot(const Tone& tone);
    Motion advancePartials(const Tone& tone, const PerFrame<float>& rootMeans,
                           std::optional<Restarts>& restarts);
    Levels advanceLevels(const StereoPartials& targets);
    void smoothRestarts(const Restarts& restarts, const Levels& levels);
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
    HighPass leftBlocker_;
    HighPass rightBlocker_;
};

} // namespace timbrel::studio::sieve
