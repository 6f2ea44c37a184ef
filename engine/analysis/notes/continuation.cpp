#include "engine/analysis/notes/continuation.h"

#include "engine/analysis/signal/power_spectrum.h"
#include "engine/model/units.h"

#include <algorithm>
#include <cmath>

namespace timbrel::analysis {
namespace {

constexpr double kRiseWindowSeconds = 0.08;
constexpr double kLongestJoinedGapSeconds = 0.5;
constexpr double kLongestThumpSeconds = 0.45;

/// By how much most of the spectrum jumps at a moment. A beat lifts one partial; an attack lifts them all.
double broadRiseDb(Audio audio, double seconds)
{
    FrameAnalyser analyser(kRiseWindowSeconds, audio.rateHz);
    const auto loudestBands = [&](std::initializer_list<double> offsets) {
        std::vector<double> bands(24, 1e-30);
        for (const double offset : offsets) {
            const PowerSpectrum& spectrum = analyser.spectrumAt(audio, seconds + offset);
            for (std::size_t band = 0; band < bands.size(); ++band) {
                const double lowHz = 300 * (std::pow(1.16, band) - 1) + 25;
                bands[band] = std::max(bands[band], spectrum.powerBetween(lowHz, 1.16 * lowHz + 44));
            }
        }
        return bands;
    };
    const std::vector<double> before = loudestBands({-0.13, -0.09, -0.05});
    const std::vector<double> after = loudestBands({0, 0.04, 0.08});
    std::vector<double> rises;
    for (std::size_t band = 0; band < after.size(); ++band)
        if (after[band] >= 1e-5 * std::ranges::max(after))
            rises.push_back(gainToDb(after[band] / before[band]) / 2);
    return median(rises);
}

/// The level of the quietest tenth of a second, which the null of a beat is too brief to lower much.
double quietestDb(const Curve& level, double fromSeconds, double toSeconds)
{
    double quietest = INFINITY;
    for (std::size_t i = level.indexAt(fromSeconds); i <= level.indexAt(toSeconds); ++i)
        quietest = std::min(quietest,
                            std::ranges::max(level.between(level.secondsAt(i) - 0.07, level.secondsAt(i))));
    return quietest;
}

bool isNewSound(Audio audio, const Curve& level, Stretch before, Stretch sound)
{
    const auto peakOf = [&](double from, double to) { return std::ranges::max(level.between(from, to)); };
    const double peakDb = peakOf(sound.fromSeconds + 0.02, sound.toSeconds - 0.02);
    const double louderDb = peakDb - peakOf(before.fromSeconds, before.toSeconds - 0.02);
    const double seconds = sound.toSeconds - sound.fromSeconds;
    if (louderDb > 10)
        return true;
    if (louderDb < -8 &&
        seconds < std::min(kLongestThumpSeconds, (before.toSeconds - before.fromSeconds) / 2))
        return false;

    const double riseDb = broadRiseDb(audio, sound.fromSeconds);
    const double quietDb = quietestDb(level, std::max(before.toSeconds - 0.3, before.fromSeconds + 0.1),
                                      sound.fromSeconds + 0.05);
    const bool risesSoon = peakOf(sound.fromSeconds, sound.fromSeconds + 0.2) > peakDb - 6;
    if (peakDb - quietDb > 20 && (louderDb > -10 || (risesSoon && riseDb > 6) || peakDb - quietDb > 35))
        return true;
    return (riseDb > 6 && louderDb > -12) || (riseDb > 15 && louderDb > -22);
}

} // namespace

std::vector<Stretch> joinContinuations(Audio audio, std::span<const Stretch> sounds)
{
    if (sounds.size() < 2)
        return {sounds.begin(), sounds.end()};
    const Curve level = levelCurveDb(audio, 0.04, 0.005);
    std::vector<Stretch> joined{sounds.front()};
    for (const Stretch sound : sounds.subspan(1)) {
        if (isNewSound(audio, level, joined.back(), sound))
            joined.push_back(sound);
        else if (sound.fromSeconds - joined.back().toSeconds < kLongestJoinedGapSeconds)
            joined.back().toSeconds = sound.toSeconds;
    }
    return joined;
}

bool seriesIsNew(Audio audio, double fundamentalHz, double beforeSeconds, double afterSeconds)
{
    FrameAnalyser analyser(0.2, audio.rateHz);
    const PowerSpectrum before = analyser.spectrumAt(audio, beforeSeconds);
    const PowerSpectrum& after = analyser.spectrumAt(audio, afterSeconds);
    double gained = 0;
    for (int harmonic = 1; harmonic <= 12; ++harmonic) {
        const double hz = harmonic * fundamentalHz;
        const double reachHz = std::max(0.015 * hz, after.binHz);
        gained += std::max(after.powerBetween(hz - reachHz, hz + reachHz) -
                               2 * before.powerBetween(hz - reachHz, hz + reachHz),
                           0.0);
    }
    return gained > 0.08 * after.powerBetween(0, audio.rateHz);
}

} // namespace timbrel::analysis
