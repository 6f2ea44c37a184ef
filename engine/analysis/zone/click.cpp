#include "engine/analysis/zone/click.h"

#include "engine/analysis/signal/power_spectrum.h"
#include "engine/model/units.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace timbrel::analysis {
namespace {

constexpr double kLongestClickSeconds = 0.03;
constexpr double kEnergyAfterClick = 1e-3;
constexpr double kClickWindowSeconds = 0.004;
constexpr double kFineWindowLengths = 3;
constexpr double kClosestRipplesHz = 40;
constexpr double kClickStepSeconds = 1 / 750.0; // As often as the source sets its levels in an attack.
constexpr double kLowestRippleHz = 30;
constexpr double kHighestRippleHz = 19000;

/// The part of the spectrum that one partial stands for.
struct Ripple {
    double hz = 0;
    double energy = 0; ///< As an amplitude squared, times seconds.
};

/// The sum over a band is its energy.
PowerSpectrum spectrumOfClick(Audio audio, double seconds)
{
    // The zeros make the bins much finer than the ripples.
    const double paddedSeconds = std::max(4 * seconds, 0.1);
    std::vector<float> window(std::lround(paddedSeconds * audio.rateHz));
    for (std::size_t i = 0; i < window.size(); ++i)
        window[i] = static_cast<float>(
            std::clamp(4 - 4 * static_cast<double>(i) / (seconds * audio.rateHz), 0.0, 1.0));
    const double weight =
        std::inner_product(window.begin(), window.end(), window.begin(), 0.0) / audio.rateHz;
    FrameAnalyser analyser(std::move(window), audio.rateHz);
    PowerSpectrum spectrum = analyser.spectrumAt(audio, analyser.windowSeconds() / 2);
    for (double& power : spectrum.power)
        power *= weight;
    return spectrum;
}

/// Cuts the spectrum at its valleys, into pieces about as wide as the spectrum of one partial.
std::vector<Ripple> ripplesOf(const PowerSpectrum& spectrum, double widthHz)
{
    std::vector<Ripple> ripples;
    for (double lowHz = kLowestRippleHz; lowHz < kHighestRippleHz;) {
        const double nearestHz = lowHz + 0.6 * widthHz;
        const auto bins = spectrum.between(nearestHz, lowHz + 1.6 * widthHz);
        const double highHz =
            spectrum.hzAt(spectrum.binFrom(nearestHz) + (std::ranges::min_element(bins) - bins.begin()));
        ripples.push_back({spectrum.centroidHz(lowHz, highHz), spectrum.powerBetween(lowHz, highHz)});
        lowHz = highHz;
    }
    return ripples;
}

/// The length of the steady sine whose spectrum is as wide as that of a partial of the click.
double effectiveSeconds(Audio audio)
{
    const Curve level = levelCurveDb(audio, 0.002, 0.0005);
    double amplitudes = 0;
    double powers = 1e-30;
    for (const double db : level.values) {
        amplitudes += dbToGain(db);
        powers += dbToGain(2 * db);
    }
    return std::max(level.stepSeconds * amplitudes * amplitudes / powers, 0.002);
}

} // namespace

std::optional<Click> Click::in(Audio audio)
{
    std::vector<double> energies(audio.samples.size());
    std::transform_inclusive_scan(audio.samples.begin(), audio.samples.end(), energies.begin(), std::plus{},
                                  [](double sample) { return sample * sample; });
    if (energies.empty())
        return {};
    const auto end = std::ranges::lower_bound(energies, (1 - kEnergyAfterClick) * energies.back());
    const double lifeSeconds = static_cast<double>(end - energies.begin()) / audio.rateHz;
    if (lifeSeconds > kLongestClickSeconds)
        return {};
    return Click(audio, 2 * std::max(lifeSeconds, kClickWindowSeconds));
}

Click::Click(Audio audio, double seconds)
    : audio_(audio), seconds_(seconds), tail_(audio.samples.begin(), audio.samples.end())
{
    std::fill_n(tail_.begin(), audio.between(0, seconds).samples.size(), 0.0F);
}

std::vector<double> Click::momentsUntil(double seconds) const
{
    // It ends in silence even where the recording does not, or its last levels would ring on.
    std::vector<double> moments{0};
    while (moments.back() < std::max(seconds, 1.5 * seconds_))
        moments.push_back(moments.back() + std::max(moments.back() / 12, kClickStepSeconds));
    return moments;
}

std::vector<Track> Click::tracks(std::span<const double> moments) const
{
    const double widthHz = std::max(1.5 / effectiveSeconds(audio_.between(0, seconds_)), kClosestRipplesHz);
    std::vector<Track> tracks;
    for (const Ripple& ripple : ripplesOf(spectrumOfClick(audio_, seconds_), widthHz))
        tracks.push_back(
            {{ripple.hz, ripple.energy}, kClickWindowSeconds, std::vector<float>(moments.size())});

    // A brief window knows when each region of the spectrum sounds, and the ripple how much. A longer one
    // keeps a mode that rings from lending its life to the ripples beside it. Each errs only upwards.
    FrameAnalyser brief(kClickWindowSeconds, audio_.rateHz);
    FrameAnalyser longer(kFineWindowLengths * kClickWindowSeconds, audio_.rateHz);
    for (std::size_t i = 0; i < moments.size() && moments[i] < seconds_; ++i) {
        const PowerSpectrum& sharp = brief.spectrumAt(audio_, moments[i]);
        const PowerSpectrum& fine = longer.spectrumAt(audio_, moments[i]);
        for (Track& track : tracks) {
            const auto around = [hz = track.line.hz](const PowerSpectrum& spectrum, double reachHz) {
                const auto bins = spectrum.between(hz - reachHz, hz + reachHz);
                return std::reduce(bins.begin(), bins.end()) /
                       (static_cast<double>(bins.size()) * spectrum.binHz);
            };
            const double reachHz = 0.8 / kClickWindowSeconds + 0.03 * track.line.hz;
            track.power[i] = static_cast<float>(std::min(
                around(sharp, reachHz), kFineWindowLengths * around(fine, reachHz / kFineWindowLengths)));
        }
    }
    for (Track& track : tracks) {
        // The source rises from silence over its first step, so the second moment stands for both.
        track.power[0] = track.power[1] += track.power[0];
        double energy = 1e-30;
        for (std::size_t i = 1; i < moments.size(); ++i) {
            const double before = i > 1 ? track.power[i - 1] : 0;
            energy += (before + std::sqrt(before * track.power[i]) + track.power[i]) / 3 *
                      (moments[i] - moments[i - 1]);
        }
        for (float& power : track.power)
            power *= static_cast<float>(track.line.power / energy);
    }
    return tracks;
}

} // namespace timbrel::analysis
