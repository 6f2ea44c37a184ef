#pragma once

#include "engine/analysis/signal/audio.h"

#include <complex>
#include <cstdint>
#include <memory>

struct kiss_fftr_state;

namespace timbrel::analysis {

/// Scaled so that the bins around a sine add up to its amplitude squared.
struct PowerSpectrum {
    double binHz = 1;
    std::vector<double> power;

    double hzAt(std::size_t bin) const { return binHz * static_cast<double>(bin); }

    /// The first bin at or above a frequency, or the end.
    std::size_t binFrom(double hz) const;

    std::span<const double> between(double lowHz, double highHz) const;
    double powerBetween(double lowHz, double highHz) const;
    double centroidHz(double lowHz, double highHz) const;
};

/// Zeros after the window make the bins finer, and the transform a fast one at any length.
enum class Padding : std::uint8_t { None, Some };

/// Takes spectra under one window.
class FrameAnalyser {
public:
    /// With a Hann window.
    FrameAnalyser(double windowSeconds, double rateHz, Padding padding = Padding::Some);
    FrameAnalyser(std::vector<float> window, double rateHz, Padding padding = Padding::Some);

    double windowSeconds() const { return windowSeconds_; }

    /// Beyond its ends the audio counts as silent. The result holds until the next call.
    const PowerSpectrum& spectrumAt(Audio audio, double centreSeconds);

private:
    double windowSeconds_;
    std::vector<float> window_;
    std::vector<float> frame_;
    std::vector<std::complex<float>> bins_;
    std::unique_ptr<kiss_fftr_state, void (*)(void*)> plan_;
    PowerSpectrum spectrum_;
};

} // namespace timbrel::analysis
