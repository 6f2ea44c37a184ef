#include "engine/analysis/fit/harmonic_note.h"

#include "engine/analysis/signal/distance.h"
#include "engine/model/harmonic_shares.h"
#include "engine/model/midi.h"
#include "engine/model/performance.h"
#include "engine/model/units.h"

#include <numbers>
#include <numeric>

namespace timbrel::analysis {
namespace {

constexpr double kLevelStepSeconds = 0.0025;
constexpr double kShortestBodySeconds = 0.05;
constexpr double kLongestBodySeconds = 20;
constexpr double kHighestHarmonicHz = 15000;
constexpr float kLowestKeptRatio = 0.5F; // Below it lie only knock and rumble.
constexpr double kLeastVibratoCents = 3;
constexpr double kLeastTremoloDb = 0.3;

/// A frame with powers in place of levels.
PartialFrame powersAt(const PartialZone& zone, double seconds)
{
    PartialFrame frame = zone.frameAt(1000 * seconds);
    const auto toPower = [gainDb = static_cast<float>(zone.gainDb)](float& level) {
        level = std::exp((level + gainDb) * (std::numbers::ln10_v<float> / 10));
    };
    std::ranges::for_each(frame.levelsDb, toPower);
    std::ranges::for_each(frame.noiseDb, toPower);
    return frame;
}

double totalOf(const PartialFrame& powers)
{
    return std::reduce(powers.levelsDb.begin(), powers.levelsDb.end()) +
           std::reduce(powers.noiseDb.begin(), powers.noiseDb.end());
}

/// The mean of the powers under a Hann window.
PartialFrame powersAround(const PartialZone& zone, double centreSeconds, double windowSeconds)
{
    constexpr std::array kPoints{0.028F, 0.25F, 0.444F, 0.25F, 0.028F};
    PartialFrame mean{.levelsDb = std::vector<float>(zone.ratios.size()), .noiseDb = {}};
    for (std::size_t i = 0; i < kPoints.size(); ++i) {
        const PartialFrame powers =
            powersAt(zone, centreSeconds + (static_cast<double>(i) - 2) * windowSeconds / 6);
        const auto add = [&](float sum, float power) { return sum + kPoints[i] * power; };
        std::ranges::transform(mean.levelsDb, powers.levelsDb, mean.levelsDb.begin(), add);
        std::ranges::transform(mean.noiseDb, powers.noiseDb, mean.noiseDb.begin(), add);
    }
    return mean;
}

double noiseBetween(const PartialFrame& powers, double lowHz, double highHz)
{
    const double low = std::max(noiseBandEdgeAt(lowHz), 0.0);
    const double high = std::min<double>(noiseBandEdgeAt(highHz), kNoiseBandCount);
    double sum = 0;
    for (auto band = static_cast<int>(low); band < high; ++band)
        sum += powers.noiseDb[band] * (std::min<double>(high, band + 1) - std::max<double>(low, band));
    return sum;
}

HarmonicFrame harmonicFrameAt(const PartialZone& zone, double centreSeconds, double windowSeconds)
{
    const PartialFrame powers = powersAround(zone, centreSeconds, windowSeconds);
    HarmonicFrame frame{centreSeconds, windowSeconds};
    const double hz = keyToHz(zone.key);
    for (std::size_t i = 0; i < zone.ratios.size(); ++i)
        if (zone.ratios[i] >= kLowestKeptRatio)
            addToHarmonics(frame.amplitudes, hz, zone.ratios[i], powers.levelsDb[i]);
    for (int harmonic = 1; harmonic <= kHarmonicCount; ++harmonic) {
        float& amplitude = frame.amplitudes[harmonic - 1];
        const double power = amplitude + noiseBetween(powers, (harmonic - 0.5) * hz, (harmonic + 0.5) * hz);
        amplitude = harmonic * hz < kHighestHarmonicHz ? static_cast<float>(std::sqrt(power)) : 0;
    }
    return frame;
}

std::vector<HarmonicFrame> harmonicFramesOf(const PartialZone& zone, double bodySeconds)
{
    std::vector<HarmonicFrame> frames;
    constexpr double shortest = kHarmonicFrameSeconds / 4;
    double centre = shortest / 2;
    do {
        const double window = std::clamp(centre, shortest, kHarmonicFrameSeconds);
        frames.push_back(harmonicFrameAt(zone, centre, window));
        centre += centre < kMeasuredSeconds ? window / 2 : centre / 16;
    } while (centre + std::min(centre, kHarmonicFrameSeconds) / 3 < bodySeconds);
    return frames;
}

NoiseShares noiseSharesFrom(const PartialZone& zone, double fromSeconds)
{
    const double window = std::max(12 / keyToHz(zone.key), 0.05);
    const PartialFrame powers = powersAround(zone, fromSeconds + window / 2, window);
    NoiseShares shares{};
    for (std::size_t octave = 0; octave < shares.size(); ++octave) {
        const double lowHz = kLowestNoiseOctaveHz * std::exp2(octave) / std::numbers::sqrt2;
        shares[octave] = noiseBetween(powers, lowHz, 2 * lowHz) / (totalOf(powers) + 1e-30);
    }
    return shares;
}

} // namespace

HarmonicNote harmonicNoteOf(const PartialZone& zone)
{
    HarmonicNote note{.key = std::clamp(zone.key, kModuleLowestKey, kModuleHighestKey),
                      .levelDb = {kLevelStepSeconds, {}}};
    const double seconds =
        std::clamp(zone.frames.back().timeMs / 1000.0, kShortestBodySeconds, kLongestBodySeconds);
    while (note.levelDb.seconds() <= seconds)
        note.levelDb.values.push_back(
            gainToDb(std::sqrt(totalOf(powersAt(zone, note.levelDb.seconds())) / 2)));
    note.ending = findEnding(note.levelDb);
    note.ending.held = zone.held;

    const double body = std::max(note.ending.bodySeconds, kShortestBodySeconds);
    Curve cents{0.01, {}};
    while (cents.seconds() < body)
        cents.values.push_back(zone.pitchCentsAt(1000 * cents.seconds()));
    note.vibrato = findWobble(cents, body, kLeastVibratoCents);
    note.tremolo = findWobble(note.levelDb, body, kLeastTremoloDb);

    note.frames = harmonicFramesOf(zone, body);
    double loudest = 0;
    for (const HarmonicFrame& frame : note.frames) {
        const Spectrum& each = frame.amplitudes;
        loudest = std::max(loudest, std::inner_product(each.begin(), each.end(), each.begin(), 0.0));
    }
    note.peakDb = gainToDb(std::sqrt(loudest));
    note.attackNoise = noiseSharesFrom(zone, 0);
    note.bodyNoise = noiseSharesFrom(zone, 0.3 * std::min(body, kMeasuredSeconds));
    return note;
}

} // namespace timbrel::analysis
