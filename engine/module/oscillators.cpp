#include "engine/module/oscillators.h"

#include "engine/module/clock.h"
#include "engine/module/fixed_point.h"

namespace timbrel::module {

void Oscillators::restart(int amplitude)
{
    phases_ = {};
    lowpass_ = rampStart_ = rampSpan_ = rampCount_ = 0;
    amplitude_ = amplitude;
    running_ = false;
}

void Oscillators::setHarmonics(const Amplitudes& amplitudes)
{
    if (amplitudes == harmonics_)
        return;
    harmonics_ = amplitudes;
    buildWavetable(amplitudes, table_);
}

void Oscillators::rampTo(int amplitude)
{
    rampStart_ = amplitude_;
    rampSpan_ = amplitude - amplitude_;
    rampCount_ = 0;
    running_ = true;
}

void Oscillators::render(std::span<int> out, const SignedWord* noise, const Latch& latch, bool twoOscillators)
{
    if (out.empty())
        return;
    const bool hasNoise = latch.noiseMix != 0 || latch.noiseCutoff != 0;
    if (twoOscillators)
        hasNoise ? renderWith<true, true>(out, noise, latch) : renderWith<true, false>(out, noise, latch);
    else
        hasNoise ? renderWith<false, true>(out, noise, latch) : renderWith<false, false>(out, noise, latch);
}

template <bool TwoOscillators, bool HasNoise>
void Oscillators::renderWith(std::span<int> out, const SignedWord* noise, const Latch& latch)
{
    // Copies, since for all the compiler knows `out` could overlap any member.
    const auto [step0, step1] = running_ ? latch.increments : std::array{0, 0};
    const auto [gain, noiseMix, cutoff] = std::array{latch.gain, latch.noiseMix, latch.noiseCutoff};
    const auto [rampStart, rampSpan] = std::array{rampStart_, rampSpan_};
    auto [phase0, phase1] = phases_;
    int lowpass = lowpass_;
    int travelled = rampSpan * rampCount_;
    int amplitude = 0;
    for (int& sample : out) {
        const int first = table_[phase0 >> 5];
        const int wave = TwoOscillators ? (first >> 1) + (table_[phase1 >> 5] >> 1) : first;
        phase0 = u16(phase0 + step0);
        phase1 = u16(phase1 + step1);
        if (HasNoise)
            lowpass = s16(lowpass + mul(s16(*noise++ - lowpass), cutoff)); // K18
        amplitude = rampStart + travelled / kFramesPerAmplitudeStep;
        travelled += rampSpan;
        sample = mul(fade(wave, lowpass, HasNoise ? noiseMix : 0), mul(gain, amplitude));
    }
    phases_ = {phase0, phase1};
    lowpass_ = lowpass;
    amplitude_ = amplitude;
    rampCount_ += static_cast<int>(out.size());
}

} // namespace timbrel::module
