#include "engine/analysis/fit/spectra_fit.h"

#include "engine/analysis/fit/contour.h"
#include "engine/analysis/signal/distance.h"
#include "engine/model/units.h"

#include <numbers>
#include <numeric>

namespace timbrel::analysis {
namespace {

using PerWave = std::array<double, kWaveCount>;
using Cells = std::span<const SpectraFit::Cell>;

constexpr double kAudibleHarmonicsDb = 40;
constexpr double kFaintestDb = -80;
constexpr double kFaintWeight = 0.05;
constexpr double kSmoothness = 0.02; // Ties a waveform that no frame reaches to its neighbours.
constexpr double kLeastMiss = 0.04;  // In nepers. Below it the absolute error is rounded off.
constexpr double kMostOvershoot = 0.4;

/// How much of each waveform sounds in a frame.
struct FrameMix {
    PerWave gains{};
    double total = 0;
    double logTotal = 0;
};

std::vector<FrameMix> frameMixes(const Patch& patch, const HarmonicNote& note)
{
    // Five points across the frame, weighted by the square of a Hann window.
    constexpr std::array kPoints{0.028, 0.25, 0.444, 0.25, 0.028};
    const Course amplitude(patch, EnvelopeId::Amplitude, note.key);
    const Course morph(patch, EnvelopeId::Morph, note.key);
    const Course depth(patch, EnvelopeId::TremoloDepth, note.key);
    const Lfo& tremolo = patch.lfos[LfoId::Tremolo];

    std::vector<FrameMix> mixes;
    for (const HarmonicFrame& frame : note.frames) {
        FrameMix& mix = mixes.emplace_back();
        double power = 1e-12;
        for (std::size_t i = 0; i < kPoints.size(); ++i) {
            const double seconds =
                frame.centreSeconds + (static_cast<double>(i) - 2) * frame.windowSeconds / 6;
            double level = amplitude.at(seconds) + 1e-6;
            if (tremolo.enabled)
                level *= 1 - depth.at(seconds) *
                                 std::pow(std::sin(std::numbers::pi * tremolo.rateHz * seconds), 2);
            const double position = morph.at(seconds) * (kWaveCount - 1);
            const int lower = std::min(static_cast<int>(position), kWaveCount - 2);
            const double share = kPoints[i] * level * level;
            mix.gains[lower] += share * (lower + 1 - position);
            mix.gains[lower + 1] += share * (position - lower);
            power += share;
        }
        mix.total = std::sqrt(power);
        mix.logTotal = std::log(mix.total);
        for (double& gain : mix.gains)
            gain /= mix.total;
    }
    return mixes;
}

/// Gaussian elimination. The matrix is positive definite, so it needs no pivoting.
PerWave solve(std::array<PerWave, kWaveCount> matrix, PerWave values)
{
    for (int pivot = 0; pivot < kWaveCount; ++pivot)
        for (int row = pivot + 1; row < kWaveCount; ++row) {
            const double factor = matrix[row][pivot] / matrix[pivot][pivot];
            for (int column = pivot; column < kWaveCount; ++column)
                matrix[row][column] -= factor * matrix[pivot][column];
            values[row] -= factor * values[pivot];
        }
    for (int row = kWaveCount - 1; row >= 0; --row) {
        for (int column = row + 1; column < kWaveCount; ++column)
            values[row] -= matrix[row][column] * values[column];
        values[row] /= matrix[row][row];
    }
    return values;
}

/// The logarithms of one harmonic's five levels, improved step by step towards the least absolute error in
/// dB.
class HarmonicFit {
public:
    HarmonicFit(Cells cells, std::span<const FrameMix> mixes) : cells_(cells), mixes_(mixes)
    {
        PerWave support{};
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const double wanted = cells[i].logAmplitude - mixes[i].logTotal;
            ceiling_ = std::max(ceiling_, wanted + kMostOvershoot);
            for (int wave = 0; wave < kWaveCount; ++wave) {
                const double weight = cells[i].weight * (mixes[i].gains[wave] / mixes[i].total + 1e-4);
                logs_[wave] += weight * wanted;
                support[wave] += weight;
            }
        }
        std::ranges::transform(logs_, support, logs_.begin(), std::divides{});
    }

    PerWave levels() const
    {
        PerWave levels{};
        std::ranges::transform(logs_, levels.begin(), [](double each) { return std::exp(each); });
        return levels;
    }

    /// One reweighted Gauss-Newton step. Returns the weighted error before it, in nepers.
    double improve()
    {
        const PerWave level = levels();
        std::array<PerWave, kWaveCount> curvature{};
        PerWave pull{};
        double error = 0;
        for (std::size_t i = 0; i < cells_.size(); ++i) {
            PerWave part{};
            std::ranges::transform(level, mixes_[i].gains, part.begin(), std::multiplies{});
            const double predicted = std::accumulate(part.begin(), part.end(), 1e-30);
            const double miss = cells_[i].logAmplitude - std::log(static_cast<float>(predicted));
            const double weight =
                cells_[i].weight / (std::max(std::abs(miss), kLeastMiss) * predicted * predicted);
            error += cells_[i].weight * std::abs(miss);
            for (int row = 0; row < kWaveCount; ++row) {
                if (part[row] == 0)
                    continue;
                pull[row] += weight * part[row] * miss * predicted;
                for (int column = 0; column < kWaveCount; ++column)
                    curvature[row][column] += weight * part[row] * part[column];
            }
        }
        for (int wave = 0; wave < kWaveCount; ++wave)
            for (const int beside : {wave - 1, wave + 1})
                if (beside >= 0 && beside < kWaveCount) {
                    curvature[wave][wave] += 2 * kSmoothness;
                    curvature[wave][beside] -= kSmoothness;
                    pull[wave] += kSmoothness * (logs_[beside] - logs_[wave]);
                }
        const PerWave step = solve(curvature, pull);
        for (int wave = 0; wave < kWaveCount; ++wave)
            logs_[wave] = std::min(logs_[wave] + std::clamp(1.5 * step[wave], -1.0, 1.0), ceiling_);
        return error;
    }

private:
    Cells cells_;
    std::span<const FrameMix> mixes_;
    PerWave logs_{};
    double ceiling_ = -100;
};

} // namespace

SpectraFit::SpectraFit(const HarmonicNote& note) : note_(&note)
{
    float loudest = 1e-10F;
    for (const HarmonicFrame& frame : note.frames)
        loudest = std::max(loudest, std::ranges::max(frame.amplitudes));
    for (int h = 0; h < kHarmonicCount; ++h) {
        if (std::ranges::all_of(note.frames,
                                [&](const HarmonicFrame& each) { return each.amplitudes[h] == 0; }))
            continue;
        for (const HarmonicFrame& frame : note.frames) {
            const double db = std::max(gainToDb(frame.amplitudes[h] / loudest), kFaintestDb);
            const bool audible = db > -kAudibleHarmonicsDb - 2;
            // The short frames of the attack, and the sparse ones of a long tail, count half.
            const bool usual =
                frame.windowSeconds >= kHarmonicFrameSeconds && frame.centreSeconds < kMeasuredSeconds;
            cells_[h].push_back(
                {std::log(loudest * dbToGain(db)), (audible ? 1 : kFaintWeight) * (usual ? 1 : 0.5)});
            matters_[h] = matters_[h] || audible;
        }
    }
}

FittedWaves SpectraFit::under(const Patch& patch, Effort effort) const
{
    const std::vector<FrameMix> mixes = frameMixes(patch, *note_);
    FittedWaves result;
    double error = 0;
    double weight = 1e-9;
    for (int h = 0; h < kHarmonicCount; ++h) {
        if (cells_[h].empty() || (effort == Effort::Rough && !matters_[h]))
            continue;
        HarmonicFit fit(cells_[h], mixes);
        for (int step = 0; step < (effort == Effort::Rough ? 3 : 30); ++step)
            fit.improve();
        error += fit.improve();
        for (const Cell& cell : cells_[h])
            weight += cell.weight;
        const PerWave levels = fit.levels();
        for (int wave = 0; wave < kWaveCount; ++wave)
            result.waves[wave][h] = static_cast<float>(levels[wave]);
    }
    result.errorDb = gainToDb(std::exp(error / weight));
    return result;
}

} // namespace timbrel::analysis
