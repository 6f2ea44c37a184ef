#include "engine/analysis/zone/pitch_curve.h"

#include "engine/analysis/signal/distance.h"
#include "engine/analysis/zone/lines.h"
#include "engine/analysis/zone/steadied.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace timbrel::analysis {
namespace {

constexpr double kPitchStepSeconds = 0.01;
constexpr int kFirstPassHarmonics = 8;
constexpr int kSecondPassHarmonics = 30;
constexpr double kLeastGlideCents = 4;

struct TrackedPitch {
    Curve cents{kPitchStepSeconds, {}};
    std::vector<double> weights;
};

/// The pitch in cents from the series, by the centroids of its partials.
TrackedPitch contourOf(Audio audio, const HarmonicSeries& series, int harmonics, double shortestWindowSeconds)
{
    const double spacing = series.fundamentalHz;
    // A Hann window parts harmonics from four cycles on.
    FrameAnalyser analyser(std::max(4 / spacing, shortestWindowSeconds), audio.rateHz);
    const double margin = std::min(analyser.windowSeconds(), audio.seconds()) / 3;
    const double reach = harmonics > 1 ? 0.08 : 0.6;
    TrackedPitch contour;
    double ratio = 1;
    do {
        const double centre = std::clamp(contour.cents.seconds(), margin, audio.seconds() - margin);
        const PowerSpectrum& spectrum = analyser.spectrumAt(audio, centre);
        double moment = 0;
        double total = 0;
        for (int harmonic = 1; harmonic <= harmonics; ++harmonic) {
            const double hz = ratio * series.hzOf(harmonic);
            const double reachHz = std::min(spacing / 2, 0.04 * hz + 2 / analyser.windowSeconds());
            // A high harmonic tells the pitch more finely.
            const double weight = harmonic * harmonic * spectrum.powerBetween(hz - reachHz, hz + reachHz);
            moment += weight * spectrum.centroidHz(hz - reachHz, hz + reachHz) / series.hzOf(harmonic);
            total += weight;
        }
        // Noise in an attack or a tail must not walk the tracker on to the next harmonic.
        ratio = total > 0 ? std::clamp(moment / total, 1 - reach, 1 + reach) : 1;
        contour.cents.values.push_back(1200 * std::log2(ratio));
        contour.weights.push_back(total);
        ratio = std::sqrt(ratio);
    } while (contour.cents.seconds() < audio.seconds());
    return contour;
}

/// Where a partial passes through a null its frequency swings wildly, so loud moments count more.
Curve smoothedByWeight(const TrackedPitch& contour)
{
    const double faint = 3e-4 * std::ranges::max(contour.weights) + 1e-30;
    Curve curve = contour.cents;
    for (std::size_t i = 0; i < curve.values.size(); ++i) {
        double moment = 0;
        double total = faint;
        for (std::size_t j = i - std::min<std::size_t>(i, 1); j <= i + 1 && j < curve.values.size(); ++j) {
            const double weight = (j == i ? 3 : 1) * contour.weights[j];
            moment += weight * contour.cents.values[j];
            total += weight;
        }
        curve.values[i] = moment / total;
    }
    return curve;
}

} // namespace

PitchCurve followHeldPitch(Audio audio, const HarmonicSeries& series, double bodySeconds)
{
    Curve cents = smoothedByWeight(contourOf(audio, series, kFirstPassHarmonics, 0.025));
    // Once the note is nearly steady, its high harmonics can be told apart too.
    const Steadied steadied(audio, cents);
    const Curve rest = smoothedByWeight(contourOf(steadied.audio(), series, kSecondPassHarmonics, 0.025));
    for (std::size_t i = 0; i < cents.values.size(); ++i)
        cents.values[i] += rest.smoothAt(steadied.secondsOf(cents.secondsAt(i)));

    const auto steady = cents.between(0.1 * std::min(bodySeconds, kMeasuredSeconds), 0.85 * bodySeconds);
    // Between the quartiles, because the median of a vibrato is unsure and the mean follows a scoop.
    const double centre = std::midpoint(quantile({steady.begin(), steady.end()}, 0.25),
                                        quantile({steady.begin(), steady.end()}, 0.75));
    for (double& value : cents.values)
        value -= centre;
    // Detuned reeds that beat look like a vibrato, but undoing that one smears them.
    if (spreadOf(audio) < spreadOf(steadied.audio()))
        cents.values.clear();
    return {series.fundamentalHz * std::exp2(centre / 1200), std::move(cents)};
}

PitchCurve followStruckPitch(Audio audio, const HarmonicSeries& series, bool isDrum)
{
    TrackedPitch contour = contourOf(audio.between(0, kMeasuredSeconds), series,
                                     isDrum ? 1 : kFirstPassHarmonics, isDrum ? 0.02 : 0.04);
    const std::vector<double>& cents = contour.cents.values;
    for (std::size_t i = 0; i < cents.size(); ++i)
        contour.weights[i] = contour.cents.secondsAt(i) < (isDrum ? 0.015 : 0.03)
                                 ? 1e-20
                                 : std::sqrt(contour.weights[i]) + 1e-20;

    // The least squares of `settled + glide * exp(-t / time)`, for each time in turn.
    struct Fall {
        double explained = 0;
        double settled = 0;
        double glide = 0;
        double seconds = 1;
    } best;
    const double total = std::accumulate(contour.weights.begin(), contour.weights.end(), 0.0);
    const double mean = std::inner_product(cents.begin(), cents.end(), contour.weights.begin(), 0.0) / total;
    for (const double seconds : {0.035, 0.06, 0.1, 0.16, 0.25, 0.4, 0.65, 1.0}) {
        double shape = 0;
        double square = 0;
        double product = 0;
        double variance = 1e-20;
        for (std::size_t i = 0; i < cents.size(); ++i) {
            const double share = contour.weights[i] / total;
            const double value = std::exp(-contour.cents.secondsAt(i) / seconds);
            shape += share * value;
            square += share * value * value;
            product += share * value * (cents[i] - mean);
            variance += share * (cents[i] - mean) * (cents[i] - mean);
        }
        const double glide = product / (square - shape * shape + 1e-9);
        if (glide * product / variance > best.explained)
            best = {glide * product / variance, mean - glide * shape, glide, seconds};
    }
    if (best.explained < 0.5 || best.glide < kLeastGlideCents || best.glide > (isDrum ? 2400 : 150))
        return {series.fundamentalHz, {}};

    // The ear takes the pitch from the early part of the note.
    const double heard = best.glide * std::exp(-0.4 / best.seconds);
    Curve curve{best.seconds / 12, {}};
    while (curve.seconds() < 4 * best.seconds)
        curve.values.push_back(best.glide * std::exp(-curve.seconds() / best.seconds) - heard);
    return {series.fundamentalHz * std::exp2((best.settled + heard) / 1200), std::move(curve)};
}

} // namespace timbrel::analysis
