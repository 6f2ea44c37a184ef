#pragma once

#include "engine/module/wavetable.h"

#include <span>

namespace timbrel::module {

/// What the sample path knows of a tone. Only the fast tick renews it, so for up to 42 frames a new note
/// plays with that of the note before (K5).
struct Latch {
    int section = 0;
    std::array<int, 2> increments{};
    int gain = 0;
    int noiseMix = 0;
    int noiseCutoff = 0;
    int extraMix = 0;
};

/// The sample path of one tone, up to its gain: docs/module/sound.md, sections 12.1 and 12.2.
class Oscillators {
public:
    /// K11: `amplitude` counts only if the very next sample starts a ramp.
    void restart(int amplitude);

    void setHarmonics(const Amplitudes& amplitudes);

    int amplitude() const { return amplitude_; }

    /// K12: the next ramp starts when this one has gone 31/32 of the way.
    void rampTo(int amplitude);

    /// Up to the end of a ramp at most. `noise` holds a value for each sample of `out`.
    void render(std::span<int> out, const SignedWord* noise, const Latch& latch, bool twoOscillators);

private:
    template <bool TwoOscillators, bool HasNoise>
    void renderWith(std::span<int> out, const SignedWord* noise, const Latch& latch);

    alignas(64) Wavetable table_{};
    Amplitudes harmonics_{};
    std::array<int, 2> phases_{};
    int lowpass_ = 0;
    int amplitude_ = 0;
    int rampStart_ = 0;
    int rampSpan_ = 0;
    int rampCount_ = 0;
    bool running_ = false;
};

} // namespace timbrel::module
