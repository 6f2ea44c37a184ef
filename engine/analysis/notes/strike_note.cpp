#include "engine/analysis/notes/strike_note.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace timbrel::analysis {
namespace {

constexpr double kLeastBellShare = 0.25;
constexpr double kLeastBarShare = 0.45;
/// Of a free bar, a tuned bar and a tine.
constexpr std::array kUpperModes{2.76, 5.4, 8.93, 3.0, 4.0, 10.0, 6.27};
constexpr double kLeastDrumFallCents = 50;
constexpr double kHighestDrumHz = 500;
constexpr double kMostDrumCycles = 36;

double powerOf(const Partial& partial)
{
    return partial.amplitude * partial.amplitude;
}

/// The partials come strongest first, so this is the strongest there.
const Partial* partialBetween(std::span<const Partial> partials, double lowHz, double highHz)
{
    const auto found = std::ranges::find_if(partials, [&](const Partial& each) {
        return each.hz > lowHz && each.hz < highHz && each.clarity > 0.5;
    });
    return found == partials.end() ? nullptr : &*found;
}

} // namespace

std::optional<double> bellNoteHz(std::span<const Partial> partials, double totalPower,
                                 const std::optional<HarmonicSeries>& series)
{
    std::optional<double> noteHz;
    double best = 0;
    for (const Partial& nominal : partials) {
        const Partial* twelfth = partialBetween(partials, 1.42 * nominal.hz, 1.53 * nominal.hz);
        const Partial* octave = partialBetween(partials, 1.92 * nominal.hz, 2.13 * nominal.hz);
        if (!twelfth || !octave || nominal.amplitude < 0.1 * partials.front().amplitude)
            continue;
        // Other strings or tines that ring along with one loud note can fall into the same pattern.
        const bool tempered =
            std::abs(twelfth->hz / nominal.hz - 1.5) < 0.01 && std::abs(octave->hz / nominal.hz - 2) < 0.01;
        if (tempered || (&nominal != &partials.front() && powerOf(partials.front()) > 0.75 * totalPower))
            continue;
        const double strength = std::cbrt(powerOf(nominal) * powerOf(*twelfth) * powerOf(*octave));
        if (strength <= std::max(best, 0.002 * totalPower) ||
            powerOf(nominal) + powerOf(*twelfth) + powerOf(*octave) < kLeastBellShare * totalPower)
            continue;
        best = strength;
        const bool harmonic =
            series && series->explains(nominal) && series->explains(*twelfth) && series->explains(*octave);
        noteHz = harmonic ? std::nullopt : std::optional(nominal.hz / 2);
    }
    return noteHz;
}

std::optional<double> barNoteHz(std::span<const Partial> partials, double totalPower)
{
    if (partials.empty())
        return {};
    const Partial& strongest = partials.front();
    // A hard mallet can make an upper mode the loudest.
    const Partial* lower = nullptr;
    for (const double ratio : kUpperModes)
        if (const Partial* found =
                partialBetween(partials, strongest.hz / ratio / 1.05, 1.05 * strongest.hz / ratio);
            found && (!lower || found->amplitude > lower->amplitude))
            lower = found;
    const Partial& first =
        lower && lower->clarity > 0.9 && lower->amplitude > 0.3 * strongest.amplitude ? *lower : strongest;
    const double power = powerOf(strongest) + (&first == &strongest ? 0 : powerOf(first));
    return first.clarity > 0.5 && power > kLeastBarShare * totalPower ? std::optional(first.hz)
                                                                      : std::nullopt;
}

bool soundsLikeDrum(Audio audio, double fundamentalHz)
{
    const Curve level = levelCurveDb(audio.between(0, 2), std::max(2 / fundamentalHz, 0.005), 0.005);
    const double peakDb = std::ranges::max(level.values);
    const auto last =
        std::find_if(level.values.rbegin(), level.values.rend(), [&](double db) { return db > peakDb - 20; });
    const double lifeSeconds = level.secondsAt(level.values.rend() - last);
    if (lifeSeconds > 1.5 || fundamentalHz > std::min(kHighestDrumHz, audio.rateHz / 4))
        return false;

    FrameAnalyser analyser(std::max(4 / fundamentalHz, 0.02), audio.rateHz);
    const auto lowestMode = [&](double seconds) {
        const PowerSpectrum& spectrum = analyser.spectrumAt(audio, seconds);
        const double lowHz = 0.6 * fundamentalHz;
        const double highHz = 1.6 * fundamentalHz;
        const auto bins = spectrum.between(lowHz, highHz + spectrum.binHz);
        const double peakHz =
            spectrum.hzAt(spectrum.binFrom(lowHz) + (std::ranges::max_element(bins) - bins.begin()));
        const double lobeHz = 1.5 / analyser.windowSeconds();
        return std::pair(spectrum.centroidHz(peakHz - lobeHz, peakHz + lobeHz),
                         spectrum.powerBetween(lowHz, highHz) /
                             (spectrum.powerBetween(0, audio.rateHz) + 1e-30));
    };
    const auto [earlyHz, earlyShare] = lowestMode(analyser.windowSeconds() / 2 + 0.005);
    const auto [lateHz, lateShare] = lowestMode(std::max(0.7 * lifeSeconds, analyser.windowSeconds()));
    const bool falls =
        std::min(earlyShare, lateShare) > 0.5 && 1200 * std::log2(earlyHz / lateHz) > kLeastDrumFallCents;
    return falls || (lifeSeconds * fundamentalHz < kMostDrumCycles && earlyShare > 0.5);
}

} // namespace timbrel::analysis
