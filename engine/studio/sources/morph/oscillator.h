#pragma once

#include "engine/studio/sources/morph/waves.h"
#include "engine/studio/sources/shared/band_limiter.h"

namespace timbrel::studio::morph {

/// The four waves at one pitch, band-limited.
class Oscillator {
public:
    /// How gains move to their targets at this rate.
    static Block smoothingAt(double rateHz);

    /// The smoothing must outlive it.
    explicit Oscillator(const Block& smoothing) : decays_(&smoothing) {}

    /// The next sample is this far into the cycle of this blend.
    void start(const Blend& blend, double turnsPerFrame, double turns = 0);

    /// Moves smoothly towards the blend. `out` takes a block at most.
    void render(const Blend& blend, const Speeds& speeds, std::span<float> out);

private:
    struct WaveState {
        std::uint32_t phase = 0;
        std::uint32_t shift = 0;
        float gain = 0;
    };

    template <Wave Shape>
    void smoothEdges(const Course& course, const Run& run, Edges edges);

    const Block* decays_;
    PerWave<WaveState> waves_{};
    BandLimiter limiter_;
};

} // namespace timbrel::studio::morph
