#include "engine/analysis/notes/partials.h"

#include "engine/model/units.h"

#include <array>
#include <numeric>

namespace timbrel::analysis {
namespace {

constexpr double kLowestPartialHz = 24;
constexpr double kPartialRangeDb = 42;
constexpr double kLeastProminenceDb = 16;
constexpr double kClearProminenceDb = 32;
constexpr std::size_t kMostPartials = 24;
constexpr std::size_t kStrongAnchors = 4;
constexpr std::size_t kLowAnchors = 2;
constexpr double kFaintOctaveDb = -21;
constexpr double kStretchPenalty = 0.98;
constexpr int kHighestAnchorHarmonic = 12;
constexpr int kSeriesLength = 64;

/// The higher of the floors on both sides, so that the edge of a band of noise is no partial.
double floorAround(const PowerSpectrum& spectrum, double hz, double windowSeconds)
{
    const double reachHz = std::max(12 / windowSeconds, 0.15 * hz);
    double floor = 0;
    for (const auto side : {spectrum.between(hz - reachHz, hz), spectrum.between(hz, hz + reachHz)})
        if (!side.empty())
            floor = std::max(floor, quantile({side.begin(), side.end()}, 0.2));
    return floor;
}

/// Compressed, so that weak odd harmonics can outvote a strong second one.
double weightOf(const Partial& partial)
{
    return partial.clarity * std::sqrt(partial.amplitude * std::sqrt(partial.amplitude));
}

/// 1 on a harmonic, and 0 at its tolerance or beyond.
double closeness(const HarmonicSeries& series, int harmonic, double hz)
{
    const double miss = (hz - series.hzOf(harmonic)) / series.toleranceHz(harmonic);
    return harmonic < kSeriesLength ? std::max(1 - miss * miss, 0.0) : 0;
}

/// The share of harmonics that hold a partial, as far up as most of the sound reaches.
double occupancy(const HarmonicSeries& series, std::span<const Partial> partials)
{
    std::array<double, kSeriesLength> held{};
    int top = 1;
    for (const Partial& partial : partials) {
        const int harmonic = series.nearestHarmonic(partial.hz);
        if (!series.explains(partial))
            continue;
        const double db = gainToDb(partial.amplitude / partials.front().amplitude);
        held[harmonic] = std::max(held[harmonic], std::clamp(2 + 2 * db / kPartialRangeDb, 0.05, 1.0));
        if (db > -14)
            top = std::max(top, harmonic);
    }
    return std::accumulate(held.begin(), held.begin() + top + 1, 0.0) / top;
}

/// Piano strings are the stiffest that count as harmonic, and grow stiffer towards the treble.
std::vector<double> stretchesToTry(double fundamentalHz)
{
    std::vector<double> stretches{0};
    const double stiffest = std::max(6e-4, 5e-6 * fundamentalHz);
    for (int step = 0; step < 24; ++step)
        stretches.push_back(stiffest * std::pow(0.87, step));
    return stretches;
}

/// The strongest partials, and the lowest, since the strongest of a bass note may all lie too high to divide.
std::vector<Partial> anchorsAmong(std::span<const Partial> partials)
{
    std::vector<Partial> anchors(partials.begin(), partials.end());
    if (anchors.size() > kStrongAnchors + kLowAnchors) {
        std::ranges::sort(anchors.begin() + kStrongAnchors, anchors.end(), {}, &Partial::hz);
        anchors.resize(kStrongAnchors + kLowAnchors);
    }
    return anchors;
}

} // namespace

std::vector<Partial> findPartials(const PowerSpectrum& spectrum, double windowSeconds)
{
    const std::vector<double>& power = spectrum.power;
    const auto heard = spectrum.between(kLowestPartialHz, spectrum.hzAt(power.size()));
    const double faintest = heard.empty() ? 0 : std::ranges::max(heard) * dbToGain(-2 * kPartialRangeDb);
    std::vector<std::size_t> peaks;
    for (std::size_t bin = std::max<std::size_t>(spectrum.binFrom(kLowestPartialHz), 1);
         bin + 1 < power.size(); ++bin)
        if (power[bin] > std::max(faintest, power[bin - 1]) && power[bin] >= power[bin + 1])
            peaks.push_back(bin);
    std::ranges::sort(peaks, std::greater{}, [&](std::size_t bin) { return power[bin]; });

    std::vector<Partial> partials;
    for (const std::size_t bin : peaks) {
        if (partials.size() == kMostPartials)
            break;
        // Side lobes, beating strings and the side bands of vibrato belong to the partial beside them.
        const double hz = spectrum.hzAt(bin);
        const double lobeHz = std::max(2 / windowSeconds, 0.015 * hz);
        const auto owns = [&](const Partial& other) { return std::abs(other.hz - hz) < 2 * lobeHz; };
        if (std::ranges::any_of(partials, owns))
            continue;
        const double prominenceDb =
            gainToDb(power[bin] / (floorAround(spectrum, hz, windowSeconds) + 1e-30)) / 2;
        const double clarity =
            (prominenceDb - kLeastProminenceDb) / (kClearProminenceDb - kLeastProminenceDb);
        if (clarity <= 0)
            continue;
        partials.push_back({spectrum.centroidHz(hz - lobeHz, hz + lobeHz),
                            std::sqrt(spectrum.powerBetween(hz - lobeHz, hz + lobeHz)),
                            std::min(clarity, 1.0)});
    }
    std::ranges::sort(partials, std::greater{}, &Partial::amplitude);
    return partials;
}

double HarmonicSeries::hzOf(int harmonic) const
{
    return harmonic * fundamentalHz * std::sqrt((1 + stretch * harmonic * harmonic) / (1 + stretch));
}

int HarmonicSeries::nearestHarmonic(double hz) const
{
    // hzOf() solved for the square of the harmonic, in the form that holds without stretch too.
    const double squared = std::pow(hz / fundamentalHz, 2) * (1 + stretch);
    const double harmonic = std::sqrt(2 * squared / (1 + std::sqrt(1 + 4 * stretch * squared)));
    return std::max(1, static_cast<int>(std::lround(harmonic)));
}

double HarmonicSeries::toleranceHz(int harmonic) const
{
    return std::min(0.02 * harmonic * fundamentalHz + 1, 0.2 * fundamentalHz);
}

bool HarmonicSeries::explains(const Partial& partial) const
{
    return closeness(*this, nearestHarmonic(partial.hz), partial.hz) > 0;
}

double HarmonicSeries::explainedShare(std::span<const Partial> partials) const
{
    double explained = 0;
    double total = 0;
    for (const Partial& partial : partials) {
        explained += weightOf(partial) * closeness(*this, nearestHarmonic(partial.hz), partial.hz);
        total += weightOf(partial);
    }
    return total > 0 ? explained / total : 0;
}

HarmonicSeries withoutFaintOctave(const HarmonicSeries& series, std::span<const Partial> partials)
{
    std::array<double, 2> powerByParity{};
    for (const Partial& partial : partials)
        if (series.explains(partial))
            powerByParity[series.nearestHarmonic(partial.hz) % 2] += partial.amplitude * partial.amplitude;
    const bool isFaint = powerByParity[1] < powerByParity[0] * dbToGain(2 * kFaintOctaveDb);
    return isFaint ? HarmonicSeries{series.hzOf(2), 4 * series.stretch} : series;
}

HarmonicSeries bestSeries(std::span<const Partial> partials, double lowestHz, double highestHz)
{
    HarmonicSeries best{0, 0};
    double bestScore = 0;
    for (const Partial& anchor : anchorsAmong(partials))
        for (int harmonic = 1; harmonic <= kHighestAnchorHarmonic; ++harmonic)
            for (const double stretch : stretchesToTry(anchor.hz / harmonic)) {
                const HarmonicSeries series{anchor.hz / HarmonicSeries{1, stretch}.hzOf(harmonic), stretch};
                if ((stretch > 0 && bestScore >= kStretchPenalty) || series.fundamentalHz < lowestHz ||
                    series.fundamentalHz > highestHz)
                    continue;
                const double share = series.explainedShare(partials) * (stretch > 0 ? kStretchPenalty : 1);
                if (share <= bestScore)
                    continue;
                // Every subharmonic explains as much as the true pitch, but leaves gaps.
                const double score = share * std::cbrt(occupancy(series, partials));
                if (score > bestScore) {
                    bestScore = score;
                    best = series;
                }
            }
    const bool mayRise = best.fundamentalHz > 0 && 2 * best.fundamentalHz <= highestHz;
    return mayRise ? withoutFaintOctave(best, partials) : best;
}

} // namespace timbrel::analysis
