#include "engine/analysis/signal/power_spectrum.h"

#include <kiss_fftr.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numbers>
#include <numeric>

namespace timbrel::analysis {

std::size_t PowerSpectrum::binFrom(double hz) const
{
    return static_cast<std::size_t>(
        std::clamp(std::ceil(hz / binHz), 0.0, static_cast<double>(power.size())));
}

std::span<const double> PowerSpectrum::between(double lowHz, double highHz) const
{
    const std::size_t first = binFrom(lowHz);
    return std::span(power).subspan(first, std::max(binFrom(highHz), first) - first);
}

double PowerSpectrum::powerBetween(double lowHz, double highHz) const
{
    const auto bins = between(lowHz, highHz);
    return std::accumulate(bins.begin(), bins.end(), 0.0);
}

double PowerSpectrum::centroidHz(double lowHz, double highHz) const
{
    double moment = 0;
    for (std::size_t bin = binFrom(lowHz), end = binFrom(highHz); bin < end; ++bin)
        moment += hzAt(bin) * power[bin];
    const double total = powerBetween(lowHz, highHz);
    return total > 0 ? moment / total : (lowHz + highHz) / 2;
}

FrameAnalyser::FrameAnalyser(double windowSeconds, double rateHz)
    : windowSeconds_(windowSeconds), window_(std::max(std::lround(windowSeconds * rateHz), 4L)),
      frame_(kiss_fftr_next_fast_size_real(static_cast<int>(window_.size() * 5 / 4))),
      bins_(frame_.size() / 2 + 1),
      plan_(kiss_fftr_alloc(static_cast<int>(frame_.size()), 0, nullptr, nullptr), std::free),
      spectrum_{rateHz / static_cast<double>(frame_.size()), std::vector<double>(bins_.size())}
{
    const auto length = static_cast<double>(window_.size());
    const double windowEnergy = 3 * length / 8;
    const double scale = 2 / std::sqrt(windowEnergy * static_cast<double>(frame_.size()));
    for (std::size_t i = 0; i < window_.size(); ++i)
        window_[i] = static_cast<float>(scale * std::pow(std::sin(std::numbers::pi * i / length), 2));
}

const PowerSpectrum& FrameAnalyser::spectrumAt(Audio audio, double centreSeconds)
{
    const long first = std::lround((centreSeconds - windowSeconds_ / 2) * audio.rateHz);
    for (long i = 0; i < std::ssize(window_); ++i) {
        const bool inside = first + i >= 0 && first + i < std::ssize(audio.samples);
        frame_[i] = inside ? window_[i] * audio.samples[first + i] : 0;
    }
    kiss_fftr(plan_.get(), frame_.data(), reinterpret_cast<kiss_fft_cpx*>(bins_.data()));
    std::ranges::transform(bins_, spectrum_.power.begin(), [](std::complex<double> bin) {
        return bin.real() * bin.real() + bin.imag() * bin.imag();
    });
    return spectrum_;
}

} // namespace timbrel::analysis
