#include "engine/analysis/signal/mel_bands.h"

#include "engine/analysis/signal/power_spectrum.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace timbrel::analysis {
namespace {

constexpr double kMelKneeHz = 700;
constexpr double kLowestMelHz = 30;
constexpr double kHighestMelHz = 16000;

double melsPerBand(MelScale scale)
{
    return std::log((kMelKneeHz + kHighestMelHz) / (kMelKneeHz + kLowestMelHz)) / (scale.bandCount + 1);
}

} // namespace

Table powerFrames(std::span<const float> samples, MelScale scale)
{
    const long overhang = std::max(std::ssize(samples) - scale.windowSamples / 2L, 0L);
    const auto binCount = static_cast<std::size_t>(1.05 * kHighestMelHz / scale.binHz()) + 2;
    Table power(overhang / (scale.windowSamples / 4) + 1, binCount);
    FrameAnalyser analyser(scale.windowSeconds(), kAnalysisRateHz, Padding::None);
    for (std::size_t row = 0; row < power.rows(); ++row) {
        const double centre = scale.stepSeconds() * static_cast<double>(row);
        const auto bins =
            std::span(analyser.spectrumAt({samples, kAnalysisRateHz}, centre).power).first(binCount);
        std::ranges::transform(bins, power[row].begin(),
                               [](double each) { return static_cast<float>(each); });
    }
    return power;
}

MelBands::MelBands(MelScale scale, double shiftCents) : bands_(scale.bandCount)
{
    const auto edgeBin = [&](int edge) {
        const double hz = (kMelKneeHz + kLowestMelHz) * std::exp(edge * melsPerBand(scale)) - kMelKneeHz;
        return hz * std::exp2(shiftCents / 1200) / scale.binHz();
    };
    for (int index = 0; index < scale.bandCount; ++index) {
        const double low = edgeBin(index);
        const double centre = edgeBin(index + 1);
        const double high = edgeBin(index + 2);
        const int first = static_cast<int>(low) + 1;
        bands_[index].firstBin = first;
        for (int bin = first; bin < high; ++bin)
            bands_[index].weights.push_back(
                static_cast<float>(std::min((bin - low) / (centre - low), (high - bin) / (high - centre))));
    }
}

Table MelBands::sum(const Table& power) const
{
    Table sums(power.rows(), bands_.size());
    for (std::size_t row = 0; row < power.rows(); ++row)
        std::ranges::transform(bands_, sums[row].begin(), [&](const Band& band) {
            const auto bins = power[row].subspan(band.firstBin);
            return std::transform_reduce(band.weights.begin(), band.weights.end(), bins.begin(), 0.0F);
        });
    return sums;
}

double MelBands::placeOf(double hz, MelScale scale)
{
    const double place = std::log((kMelKneeHz + hz) / (kMelKneeHz + kLowestMelHz)) / melsPerBand(scale) - 1;
    return std::clamp(place, 0.0, scale.bandCount - 1.0);
}

MelSpectrograms melSpectrograms(std::span<const float> samples)
{
    MelSpectrograms all;
    std::ranges::transform(kMelScales, all.begin(),
                           [&](MelScale scale) { return MelBands(scale).sum(powerFrames(samples, scale)); });
    return all;
}

} // namespace timbrel::analysis
