#pragma once

#include <span>
#include <vector>

namespace timbrel::test {

/// A stretch of one channel, and what can be measured on it.
class Signal {
public:
    Signal(std::span<const float> samples, double rateHz);

    Signal between(double fromSeconds, double toSeconds) const;
    std::span<const float> samples() const { return samples_; }
    double seconds() const { return static_cast<double>(samples_.size()) / rateHz_; }

    /// NaN, which passes no comparison, if there are no samples or one is not finite.
    double peak() const;
    double rms() const;
    bool isFinite() const;

    /// Peak amplitude of the sine at this frequency, through a Blackman-Harris window.
    double amplitudeAt(double frequencyHz) const;

    /// Frequency of the strongest sine above 15 Hz, refined far below one FFT bin.
    double strongestHz() const;

private:
    std::vector<float> samples_;
    double rateHz_;
};

/// Amplitude ratio in dB, with a floor of -300.
double decibels(double ratio);

} // namespace timbrel::test
