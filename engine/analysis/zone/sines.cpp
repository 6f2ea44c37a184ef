#include "engine/analysis/zone/sines.h"

#include "engine/analysis/signal/mel_bands.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <random>

namespace timbrel::analysis {
namespace {

constexpr std::size_t kSineBlock = 96;
constexpr std::size_t kSineLanes = 16;
constexpr float kNepersPerDb = std::numbers::ln10_v<float> / 20;

/// Adds one block of a sine that starts as `phasor` and is multiplied by `turn` with each sample.
void addSine(std::array<float, kSineBlock>& block, std::complex<float> phasor, std::complex<float> turn)
{
    const auto times = [](std::complex<float> a, std::complex<float> b) {
        return std::complex(a.real() * b.real() - a.imag() * b.imag(),
                            a.real() * b.imag() + a.imag() * b.real());
    };
    // Consecutive samples lie side by side, which the compiler makes vectors of.
    std::array<float, kSineLanes> real{phasor.real()};
    std::array<float, kSineLanes> imag{phasor.imag()};
    for (std::size_t filled = 1; filled < kSineLanes; filled *= 2, turn = times(turn, turn))
        for (std::size_t lane = 0; lane < filled; ++lane) {
            real[filled + lane] = real[lane] * turn.real() - imag[lane] * turn.imag();
            imag[filled + lane] = real[lane] * turn.imag() + imag[lane] * turn.real();
        }
    for (std::size_t start = 0; start < kSineBlock; start += kSineLanes)
        for (std::size_t lane = 0; lane < kSineLanes; ++lane) {
            block[start + lane] += imag[lane];
            const float turned = real[lane] * turn.real() - imag[lane] * turn.imag();
            imag[lane] = real[lane] * turn.imag() + imag[lane] * turn.real();
            real[lane] = turned;
        }
}

} // namespace

std::vector<float> sinesOf(const PartialZone& zone, double pitchHz, std::size_t sampleCount)
{
    constexpr double blockMs = 1000.0 * kSineBlock / kAnalysisRateHz;
    constexpr float fullTurn = 2 * std::numbers::pi_v<float>;
    std::minstd_rand random(static_cast<unsigned>(zone.ratios.size()) + 1);
    std::vector<double> cycles(zone.ratios.size());
    std::ranges::generate(cycles, [&] { return static_cast<double>(random() % 1024) / 1024; });

    std::vector<float> samples;
    std::vector<float> levels = zone.frameAt(0).levelsDb;
    for (int index = 0; samples.size() < sampleCount; ++index) {
        std::vector<float> next = zone.frameAt((index + 1) * blockMs).levelsDb;
        const double hz = pitchHz * std::exp2(zone.pitchCentsAt((index + 0.5) * blockMs) / 1200.0);
        std::array<float, kSineBlock> block{};
        for (std::size_t i = 0; i < cycles.size(); ++i) {
            const double step = hz * zone.ratios[i] / kAnalysisRateHz;
            if (std::max(levels[i], next[i]) > kSilentDb + 1 && step < 0.5)
                addSine(
                    block,
                    std::polar(std::exp(kNepersPerDb * levels[i]), fullTurn * static_cast<float>(cycles[i])),
                    std::polar(std::exp(kNepersPerDb * (next[i] - levels[i]) / kSineBlock),
                               fullTurn * static_cast<float>(step)));
            cycles[i] += step * kSineBlock;
            cycles[i] -= static_cast<int>(cycles[i]);
        }
        for (std::size_t i = 0; i < kSineBlock && index == 0; ++i)
            block[i] *= static_cast<float>(i) / kSineBlock;
        samples.insert(samples.end(), block.begin(), block.end());
        levels = std::move(next);
    }
    samples.resize(sampleCount);
    return samples;
}

} // namespace timbrel::analysis
