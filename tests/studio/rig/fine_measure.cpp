#include "tests/studio/rig/fine_measure.h"

#include <kiss_fftr.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <complex>
#include <limits>
#include <map>
#include <memory>
#include <numbers>
#include <numeric>
#include <utility>

namespace timbrel::test {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;
constexpr double kWindowLobeBins = 7;

double rateOf(const Signal& signal)
{
    return static_cast<double>(signal.samples().size()) / signal.seconds();
}

/// The seven-term Blackman-Harris window, whose side lobes lie below -180 dB.
double windowAt(double cosine)
{
    constexpr std::array kTerms{0.00001388721735, -0.00077658482522, 0.01081174209837, -0.06592544638803,
                                0.21812299954311, -0.43329793923448, 0.27105140069342};
    double later = 0;
    double sum = 0;
    for (const double term : kTerms)
        later = std::exchange(sum, term + 2 * cosine * sum - later);
    return sum - cosine * later;
}

/// Calls `visit` with each index and the windowed sample there.
template <typename Visit>
void forWindowed(std::span<const float> samples, const Visit& visit)
{
    const std::complex<double> step = std::polar(1.0, kTurn / static_cast<double>(samples.size()));
    std::complex<double> angle = 1;
    for (std::size_t i = 0; i < samples.size(); ++i, angle *= step)
        visit(i, samples[i] * windowAt(angle.real()));
}

std::vector<double> powerSpectrum(std::span<const float> samples)
{
    static std::map<std::size_t,
                    std::unique_ptr<kiss_fftr_state, decltype([](void* plan) { std::free(plan); })>>
        plans;
    auto& plan = plans[samples.size()];
    if (!plan)
        plan.reset(kiss_fftr_alloc(static_cast<int>(samples.size()), 0, nullptr, nullptr));
    std::vector<float> windowed(samples.size());
    forWindowed(samples, [&](std::size_t i, double sample) { windowed[i] = static_cast<float>(sample); });
    std::vector<kiss_fft_cpx> bins(samples.size() / 2 + 1);
    kiss_fftr(plan.get(), windowed.data(), bins.data());
    std::vector<double> power(bins.size());
    std::ranges::transform(bins, power.begin(),
                           [](kiss_fft_cpx bin) { return std::norm(std::complex<double>(bin.r, bin.i)); });
    return power;
}

} // namespace

double centsOff(const Signal& signal, double expectedHz)
{
    const std::size_t half = signal.samples().size() / 2;
    const std::complex<double> step = std::polar(1.0, -kTurn * expectedHz / rateOf(signal));
    std::complex<double> probe = 1;
    std::array<std::complex<double>, 2> halves{};
    for (std::size_t part = 0; part < halves.size(); ++part)
        forWindowed(signal.samples().subspan(part * half, half), [&](std::size_t, double sample) {
            halves[part] += sample * probe;
            probe *= step;
        });
    if (std::abs(halves[0]) < 0.005 * signal.rms() * static_cast<double>(half) || signal.rms() == 0)
        return 1200; // There is no such sine.
    const double errorHz =
        std::arg(halves[1] / halves[0]) / kTurn * rateOf(signal) / static_cast<double>(half);
    return 1200 * std::log2(1 + errorHz / expectedHz);
}

double strayDb(const Signal& signal, double fundamentalHz, int harmonics)
{
    const std::vector<double> power = powerSpectrum(signal.samples());
    const double spacing = fundamentalHz * signal.seconds();
    double wanted = 0;
    double stray = 0;
    for (std::size_t bin = 0; bin < power.size(); ++bin) {
        const double nearest =
            std::clamp<double>(std::round(static_cast<double>(bin) / spacing), 1, harmonics);
        (std::abs(static_cast<double>(bin) - nearest * spacing) <= kWindowLobeBins ? wanted : stray) +=
            power[bin];
    }
    return 10 * std::log10(stray / wanted);
}

double clickDb(const Signal& signal, double amplitude)
{
    // The signal less a windowed-sinc low-pass of it.
    const auto reach = static_cast<int>(0.001 * rateOf(signal));
    const double cutoff = 4000 / rateOf(signal);
    std::vector<double> taps;
    for (int i = -reach; i <= reach; ++i)
        taps.push_back(windowAt(-std::cos(kTurn * i / (2 * reach))) *
                       (i == 0 ? 2 * cutoff : 2 * std::sin(kTurn * cutoff * i) / (kTurn * i)));
    const std::span<const float> samples = signal.samples();
    if (samples.size() < taps.size() || !signal.isFinite())
        return std::numeric_limits<double>::quiet_NaN(); // It would otherwise pass for the cleanest of
                                                         // sounds.
    double peak = 0;
    for (std::size_t i = 0; i + taps.size() <= samples.size(); ++i)
        peak = std::max(peak, std::abs(samples[i + reach] -
                                       std::transform_reduce(taps.begin(), taps.end(), &samples[i], 0.0)));
    return decibels(peak / amplitude);
}

double correlation(const Signal& a, const Signal& b, double longestLagSeconds)
{
    const auto longest = static_cast<std::ptrdiff_t>(longestLagSeconds * rateOf(a));
    const std::span<const float> middle = a.samples().subspan(longest, a.samples().size() - 2 * longest);
    double most = 0;
    for (std::ptrdiff_t start = 0; start <= 2 * longest; ++start)
        most = std::max(
            most, std::abs(std::transform_reduce(middle.begin(), middle.end(), &b.samples()[start], 0.0)));
    return most / (a.rms() * b.rms() * static_cast<double>(middle.size()));
}

double decaySeconds(const Signal& signal)
{
    const std::span<const float> samples = signal.samples();
    const double total = signal.rms() * signal.rms() * static_cast<double>(samples.size());
    const auto secondsUntil = [&](double db) {
        const double spent = total * (1 - std::pow(10.0, db / 10));
        std::size_t i = 0;
        for (double sum = 0; sum < spent && i < samples.size(); ++i)
            sum += double{samples[i]} * samples[i];
        return static_cast<double>(i) / rateOf(signal);
    };
    return 2 * (secondsUntil(-35) - secondsUntil(-5));
}

double ringingDb(const Signal& signal, double fromHz, double toHz)
{
    constexpr std::size_t kNeighbours = 200;
    const std::span<const float> samples = signal.samples().first(std::bit_floor(signal.samples().size()));
    const std::vector<double> power = powerSpectrum(samples);
    const double binsPerHz = static_cast<double>(samples.size()) / rateOf(signal);
    double most = 0;
    for (auto bin = std::max(static_cast<std::size_t>(fromHz * binsPerHz), kNeighbours / 2);
         static_cast<double>(bin) < toHz * binsPerHz; ++bin) {
        const double* first = &power[bin - kNeighbours / 2];
        most = std::max(most, power[bin] * kNeighbours / std::accumulate(first, first + kNeighbours, 0.0));
    }
    return 10 * std::log10(most);
}

} // namespace timbrel::test
