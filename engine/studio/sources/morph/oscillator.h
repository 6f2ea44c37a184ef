#pragma once

#include "engine/studio/sources/morph/blend.h"
#include "engine/studio/sources/shared/band_limiter.h"

namespace timbrel::studio::morph {

/// The four waves at one pitch, band-limited.
class Oscillator {
public:
    explicit Oscillator(double rateHz);

    /// The next sample is this far into the cycle of this blend.
    void start(const Blend& blend, double hz, double turns = 0);

    /// Moves smoothly towards the blend. Each sample has its own frequency.
    void render(const Blend& blend, std::span<const double> hz, std::span<float> out);

private:
    template <typename Value>
    using PerFrame = std::array<Value, BandLimiter::kMaxFrames>;

    /// Phases fill the 32-bit range once a turn. Whole numbers keep the waves locked together, and leave
    /// no doubt on which side of an edge a sample lies.
    struct WaveState {
        std::uint32_t phase = 0;
        std::uint32_t shift = 0;
        float gain = 0;
    };

    template <Wave Shape>
    void addWave(const Blend& blend, std::span<const std::int32_t> steps, const PerFrame<float>& fades);

    double secondsPerFrame_;
    float smoothing_;
    PerWave<WaveState> waves_{};
    BandLimiter limiter_;
};

} // namespace timbrel::studio::morph
