#include "engine/analysis/signal/distance.h"

#include "engine/analysis/signal/mel_bands.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace timbrel::analysis {
namespace {

constexpr double kComparedOnsetShare = 0.05;
constexpr double kComparedLeadSeconds = 0.02;
constexpr float kComparedRange = 1e-6F; // 60 dB.
constexpr int kForgivenCents = 50;
constexpr int kForgivenStepCents = 5;

std::vector<float> comparedPart(Audio audio)
{
    const std::vector<float> filtered = withoutRumble(resampled(audio, kAnalysisRateHz));
    const Audio whole{filtered, kAnalysisRateHz};
    const double onset = whole.secondsToReach(kComparedOnsetShare * whole.peak());
    const Audio part =
        whole.between(onset - kComparedLeadSeconds, onset - kComparedLeadSeconds + kMeasuredSeconds);
    std::vector<float> samples(std::lround(std::max(kComparedLeadSeconds - onset, 0.0) * kAnalysisRateHz));
    samples.insert(samples.end(), part.samples.begin(), part.samples.end());
    return samples;
}

/// Divided by the count of the recording's cells alone, so that faint added sound cannot dilute it.
double cellErrorDb(std::span<const float> recorded, std::span<const float> other)
{
    const auto gain = static_cast<float>(std::accumulate(recorded.begin(), recorded.end(), 0.0) /
                                         std::accumulate(other.begin(), other.end(), 1e-30));
    const float floor = std::max(kComparedRange * std::ranges::max(recorded), 1e-30F);
    double total = 0;
    int count = 0;
    for (std::size_t i = 0; i < recorded.size(); ++i) {
        total += std::abs(std::log(std::max(recorded[i], floor) / std::max(gain * other[i], floor)));
        count += recorded[i] > floor;
    }
    return 10 / std::log(10.0) * total / std::max(count, 1);
}

} // namespace

double distanceDb(Audio recording, Audio candidate)
{
    const std::vector<float> wanted = comparedPart(recording);
    std::vector<float> given = comparedPart(candidate);
    given.resize(wanted.size());
    const MelSpectrograms recorded = melSpectrograms(wanted);
    const auto errorAt = [&](std::size_t scale, const Table& power, int cents) {
        return cellErrorDb(recorded[scale].cells(), MelBands(kMelScales[scale], cents).sum(power).cells());
    };

    const std::size_t finest = kMelScales.size() - 1;
    const Table power = powerFrames(given, kMelScales[finest]);
    std::pair<double, int> best{INFINITY, 0};
    for (int cents = -kForgivenCents; cents <= kForgivenCents; cents += kForgivenStepCents)
        best = std::min(best, {errorAt(finest, power, cents), cents});
    double total = best.first;
    for (std::size_t scale = 0; scale < finest; ++scale)
        total += errorAt(scale, powerFrames(given, kMelScales[scale]), best.second);
    return total / kMelScales.size();
}

} // namespace timbrel::analysis
