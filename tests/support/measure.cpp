#include "tests/support/measure.h"

#include <kiss_fftr.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <limits>
#include <numbers>

namespace timbrel::test {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;

/// Scaled so that a sine's amplitude can be read from the transform.
std::vector<double> windowed(std::span<const float> samples)
{
    std::vector<double> result(samples.size());
    const auto count = static_cast<double>(samples.size());
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const double x = kTurn * (static_cast<double>(i) + 0.5) / count;
        const double window =
            0.35875 - 0.48829 * std::cos(x) + 0.14128 * std::cos(2 * x) - 0.01168 * std::cos(3 * x);
        result[i] = samples[i] * window * 2 / (0.35875 * count);
    }
    return result;
}

double magnitudeAt(std::span<const double> samples, double cyclesPerSample)
{
    const std::complex<double> step = std::polar(1.0, -kTurn * cyclesPerSample);
    std::complex<double> phasor = 1;
    std::complex<double> sum = 0;
    for (const double sample : samples) {
        sum += sample * phasor;
        phasor *= step;
    }
    return std::abs(sum);
}

} // namespace

Signal::Signal(std::span<const float> samples, double rateHz)
    : samples_(samples.begin(), samples.end()), rateHz_(rateHz)
{
}

Signal Signal::between(double fromSeconds, double toSeconds) const
{
    const auto index = [&](double seconds) {
        return std::min(samples_.size(), static_cast<std::size_t>(std::llround(seconds * rateHz_)));
    };
    return {samples().subspan(index(fromSeconds), index(toSeconds) - index(fromSeconds)), rateHz_};
}

double Signal::peak() const
{
    if (samples_.empty() || !isFinite())
        return std::numeric_limits<double>::quiet_NaN();
    float peak = 0;
    for (const float sample : samples_)
        peak = std::max(peak, std::abs(sample));
    return peak;
}

double Signal::rms() const
{
    double energy = 0;
    for (const double sample : samples_)
        energy += sample * sample;
    return std::sqrt(energy / static_cast<double>(samples_.size()));
}

bool Signal::isFinite() const
{
    return std::ranges::all_of(samples_, [](float sample) { return std::isfinite(sample); });
}

double Signal::amplitudeAt(double frequencyHz) const
{
    return magnitudeAt(windowed(samples_), frequencyHz / rateHz_);
}

double Signal::strongestHz() const
{
    const std::vector<double> shaped = windowed(samples_);
    const std::size_t size = std::bit_ceil(2 * shaped.size());
    std::vector<float> padded(shaped.begin(), shaped.end());
    padded.resize(size);
    std::vector<kiss_fft_cpx> bins(size / 2 + 1);
    kiss_fftr_cfg plan = kiss_fftr_alloc(static_cast<int>(size), 0, nullptr, nullptr);
    kiss_fftr(plan, padded.data(), bins.data());
    kiss_fftr_free(plan);

    const double binHz = rateHz_ / static_cast<double>(size);
    const auto strongest =
        std::ranges::max_element(bins.begin() + std::lround(15 / binHz), bins.end(), {},
                                 [](kiss_fft_cpx bin) { return std::hypot(bin.r, bin.i); });
    double hz = static_cast<double>(strongest - bins.begin()) * binHz;
    for (const double widthHz : {binHz, binHz / 8, binHz / 64}) {
        const auto level = [&](double atHz) { return decibels(magnitudeAt(shaped, atHz / rateHz_)); };
        const double below = level(hz - widthHz);
        const double above = level(hz + widthHz);
        const double curvature = below - 2 * level(hz) + above;
        if (curvature < 0)
            hz += widthHz * (below - above) / (2 * curvature);
    }
    return hz;
}

double decibels(double ratio)
{
    return 20 * std::log10(std::max(ratio, 1e-15));
}

} // namespace timbrel::test
