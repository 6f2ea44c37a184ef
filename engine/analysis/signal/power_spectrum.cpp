#include "engine/analysis/signal/power_spectrum.h"

#include <kiss_fftr.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numbers>
#include <numeric>

namespace timbrel::analysis {
namespace {

std::vector<float> hannWindow(long length)
{
    std::vector<float> window(length);
    for (long i = 0; i < length; ++i)
        window[i] = static_cast<float>(0.5 - 0.5 * std::cos(2 * std::numbers::pi * i / length));
    return window;
}

std::size_t paddedSize(std::size_t length)
{
    return kiss_fftr_next_fast_size_real(static_cast<int>(length * 5 / 4));
}

} // namespace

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

FrameAnalyser::FrameAnalyser(double windowSeconds, double rateHz, Padding padding)
    : FrameAnalyser(hannWindow(std::max(std::lround(windowSeconds * rateHz), 4L)), rateHz, padding)
{
}

FrameAnalyser::FrameAnalyser(std::vector<float> window, double rateHz, Padding padding)
    : windowSeconds_(static_cast<double>(window.size()) / rateHz), window_(std::move(window)),
      frame_(padding == Padding::None ? window_.size() : paddedSize(window_.size())),
      bins_(frame_.size() / 2 + 1),
      plan_(kiss_fftr_alloc(static_cast<int>(frame_.size()), 0, nullptr, nullptr), std::free),
      spectrum_{rateHz / static_cast<double>(frame_.size()), std::vector<double>(bins_.size())}
{
    const double energy = std::inner_product(window_.begin(), window_.end(), window_.begin(), 0.0);
    const auto scale = static_cast<float>(2 / std::sqrt(energy * static_cast<double>(frame_.size())));
    for (float& weight : window_)
        weight *= scale;
}

const PowerSpectrum& FrameAnalyser::spectrumAt(Audio audio, double centreSeconds)
{
    const long first = std::lround((centreSeconds - windowSeconds_ / 2) * audio.rateHz);
    std::ranges::fill(frame_, 0.0F);
    for (long i = std::max(-first, 0L),
              end = std::min(std::ssize(window_), std::ssize(audio.samples) - first);
         i < end; ++i)
        frame_[i] = window_[i] * audio.samples[first + i];
    kiss_fftr(plan_.get(), frame_.data(), reinterpret_cast<kiss_fft_cpx*>(bins_.data()));
    std::ranges::transform(bins_, spectrum_.power.begin(), [](std::complex<double> bin) {
        return bin.real() * bin.real() + bin.imag() * bin.imag();
    });
    return spectrum_;
}

} // namespace timbrel::analysis
