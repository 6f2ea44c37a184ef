#include "engine/analysis/zone/lines.h"

#include "engine/analysis/signal/power_spectrum.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace timbrel::analysis {
namespace {

constexpr double kLowestLineHz = 20;
constexpr double kHighestLineHz = 19000;
constexpr double kLineRange = 1e-9; // 90 dB.
constexpr double kClosestLinesHz = 9;
constexpr double kClosestRanksHz = 17; // Slower beats are followed by the frames.
constexpr double kUnisonShare = 0.008; // How far apart the strings of one key may be.

/// Each bin becomes the sum of those within `reachHz`, tapered, so that noise has fewer chance peaks.
PowerSpectrum blurred(const PowerSpectrum& spectrum, double reachHz)
{
    const long reach = std::lround(reachHz / spectrum.binHz);
    PowerSpectrum result = spectrum;
    for (long offset = 1; offset <= reach; ++offset) {
        const double weight = 1 - std::pow(static_cast<double>(offset) / static_cast<double>(reach + 1), 2);
        for (long bin = offset; bin < std::ssize(result.power); ++bin) {
            result.power[bin] += weight * spectrum.power[bin - offset];
            result.power[bin - offset] += weight * spectrum.power[bin];
        }
    }
    return result;
}

/// What lies between the lines, as a curve over frequency.
Curve floorUnder(const PowerSpectrum& spectrum, double widthHz)
{
    Curve floor{widthHz / 3, {}};
    while (floor.seconds() < std::min(kHighestLineHz, spectrum.hzAt(spectrum.power.size() - 1))) {
        const auto bins = spectrum.between(floor.seconds() - widthHz / 2, floor.seconds() + widthHz / 2);
        floor.values.push_back(quantile({bins.begin(), bins.end()}, 0.4));
    }
    return floor;
}

struct PeakRule {
    double leastProminence = 0; ///< As a ratio of powers.
    double floorWidthHz = 0;
    double reachHz = 0;    ///< A peak is the highest point this far to both sides.
    double reachShare = 0; ///< Or this share of its frequency, if that is more.
    double mostReachHz = INFINITY;
};

std::vector<Line> peaksOf(const PowerSpectrum& spectrum, const PeakRule& rule)
{
    const Curve floor = floorUnder(spectrum, rule.floorWidthHz);
    const std::vector<double>& power = spectrum.power;
    const double faintest = kLineRange * std::ranges::max(power);
    std::vector<Line> peaks;
    const std::size_t end = std::min(spectrum.binFrom(kHighestLineHz), power.size() - 1);
    for (std::size_t bin = spectrum.binFrom(kLowestLineHz); bin < end; ++bin) {
        if (power[bin] <= std::max(faintest, power[bin - 1]) || power[bin] < power[bin + 1])
            continue;
        const double hz = spectrum.hzAt(bin);
        const double reachHz = std::min(std::max(rule.reachHz, rule.reachShare * hz), rule.mostReachHz);
        if (power[bin] < rule.leastProminence * floor.smoothAt(hz) ||
            power[bin] < std::ranges::max(spectrum.between(hz - reachHz, hz + reachHz + spectrum.binHz)))
            continue;
        // A ripple on the skirt of a stronger line has no valley between itself and that line.
        const auto valley = [&](double from, double to) {
            return std::ranges::min(spectrum.between(from, to));
        };
        const double sideHz = 3 * reachHz + spectrum.binHz;
        if (power[bin] < 3 * std::max(valley(hz - sideHz, hz), valley(hz, hz + sideHz)))
            continue;
        const double below = std::log(power[bin] / (power[bin - 1] + 1e-40));
        const double above = std::log(power[bin] / (power[bin + 1] + 1e-40));
        peaks.push_back({hz + spectrum.binHz * (below - above) / (2 * (below + above)), power[bin]});
    }
    return peaks;
}

/// The spectrum under a window that rises and falls like halves of a Hann window, and is flat between.
PowerSpectrum spectrumOfWhole(Audio audio, double riseSeconds, double fallSeconds)
{
    std::vector<float> window(std::max<std::size_t>(audio.samples.size(), 64), 1);
    const auto taper = [&](auto sample, double seconds) {
        const double count = std::min(seconds * audio.rateHz, static_cast<double>(window.size()));
        for (int i = 0; i < count; ++i, ++sample)
            *sample *= 0.5F - 0.5F * std::cos(static_cast<float>(std::numbers::pi * i / count));
    };
    taper(window.begin(), riseSeconds);
    taper(window.rbegin(), fallSeconds);
    const double seconds = static_cast<double>(window.size()) / audio.rateHz;
    return FrameAnalyser(std::move(window), audio.rateHz).spectrumAt(audio, seconds / 2);
}

double secondsOfHeld(Audio audio)
{
    return std::clamp(audio.seconds(), 0.02, 4.0);
}

PowerSpectrum spectrumOfHeld(Audio audio)
{
    const double seconds = secondsOfHeld(audio);
    return spectrumOfWhole(audio.between(0, seconds), seconds / 8, seconds / 3);
}

double blurHzOfHeld(Audio audio, double fundamentalHz)
{
    return std::max(std::min(4.0, fundamentalHz / 12), 1.5 / secondsOfHeld(audio));
}

/// How near to a harmonic a peak belongs to it.
double harmonicReachHz(double hz, double fundamentalHz)
{
    return std::max(15.0, std::min(0.03 * hz, 0.3 * fundamentalHz));
}

} // namespace

std::vector<Line> linesOfStruck(Audio audio, double spacingHz)
{
    // A long look parts close lines. A short one finds those that are gone before noise outweighs them.
    std::vector<Line> lines;
    double lastSeconds = INFINITY;
    for (const double wanted : {2.5, 0.6, 0.15}) {
        const Audio part = audio.between(0, wanted);
        const double seconds = std::max(part.seconds(), 0.02);
        if (seconds > 0.7 * lastSeconds)
            continue;
        lastSeconds = seconds;
        const PowerSpectrum spectrum =
            blurred(spectrumOfWhole(part, 0.01 + seconds / 30, seconds), 2 / seconds);
        const double reachHz = std::max(kClosestLinesHz, 4 / seconds);
        const double mostReachHz = std::max(reachHz, 0.3 * spacingHz);
        const std::vector<Line> known = lines;
        for (Line peak : peaksOf(spectrum, {.leastProminence = 7,
                                           .floorWidthHz = std::max(250.0, 70 / seconds),
                                           .reachHz = reachHz,
                                           .reachShare = kUnisonShare,
                                           .mostReachHz = mostReachHz})) {
            const double clearHz = std::clamp(kUnisonShare * peak.hz, reachHz, mostReachHz);
            const auto next = std::ranges::lower_bound(known, peak.hz - clearHz, {}, &Line::hz);
            peak.power *= seconds; // Its energy, which is the same in every look that covers its life.
            if (next == known.end() || next->hz > peak.hz + clearHz)
                lines.push_back(peak);
        }
        std::ranges::sort(lines, {}, &Line::hz);
    }
    return lines;
}

std::vector<Line> linesOfHeld(Audio audio, double fundamentalHz)
{
    const double seconds = secondsOfHeld(audio);
    const PowerSpectrum spectrum = blurred(spectrumOfHeld(audio), blurHzOfHeld(audio, fundamentalHz));
    const double floorWidthHz = std::max({200.0, 1.5 * fundamentalHz, 30 / seconds});
    const std::vector<Line> peaks = peaksOf(spectrum, {.leastProminence = 5,
                                                       .floorWidthHz = floorWidthHz,
                                                       .reachHz = std::max(15.0, 3 / seconds),
                                                       .reachShare = 0.02,
                                                       .mostReachHz = 0.4 * fundamentalHz});

    std::vector<Line> lines;
    std::size_t clearCount = 1;
    const double faintest = kLineRange * std::ranges::max(spectrum.power);
    for (int harmonic = 1; (harmonic + 0.5) * fundamentalHz < kHighestLineHz; ++harmonic) {
        const double hz = harmonic * fundamentalHz;
        const double reachHz = std::max(fundamentalHz / 8, spectrum.binHz);
        const auto around = [&](double centre) {
            return spectrum.powerBetween(centre - reachHz, centre + reachHz);
        };
        const double power = std::ranges::max(spectrum.between(hz - reachHz, hz + reachHz));
        lines.push_back({hz, power, true});
        if (power > faintest &&
            around(hz) > 0.85 * (around(hz - fundamentalHz / 2) + around(hz + fundamentalHz / 2)) &&
            lines.size() < 2 * clearCount + 8)
            clearCount = lines.size();
    }
    lines.resize(std::min(clearCount, lines.size()));

    const std::size_t harmonicCount = lines.size();
    for (const Line& peak : peaks) {
        const auto harmonic = static_cast<std::size_t>(std::lround(peak.hz / fundamentalHz));
        const double missHz = std::abs(peak.hz - static_cast<double>(harmonic) * fundamentalHz);
        if (harmonic == 0 || harmonic > harmonicCount || missHz > harmonicReachHz(peak.hz, fundamentalHz))
            lines.push_back(peak);
        // An organ's tempered fifths and a stiff reed lie plainly beside their harmonics.
        else if (Line& line = lines[harmonic - 1];
                 missHz > 0.004 * peak.hz && peak.power > 4 * spectrum.power[spectrum.binFrom(line.hz)])
            line = {peak.hz, peak.power, true};
    }
    std::ranges::sort(lines, {}, &Line::hz);
    return lines;
}

std::vector<Line> withRanksParted(Audio audio, double fundamentalHz, std::span<const Line> lines)
{
    const PowerSpectrum spectrum = blurred(spectrumOfHeld(audio), blurHzOfHeld(audio, fundamentalHz));
    const std::vector<Line> peaks = peaksOf(spectrum, {.leastProminence = 20,
                                                       .floorWidthHz = std::max(200.0, 1.5 * fundamentalHz),
                                                       .reachHz = kClosestRanksHz});
    std::vector<Line> parted;
    for (const Line& line : lines) {
        const double reachHz = line.harmonic ? harmonicReachHz(line.hz, fundamentalHz) : 0;
        std::vector<Line> ranks(std::ranges::lower_bound(peaks, line.hz - reachHz, {}, &Line::hz),
                                std::ranges::lower_bound(peaks, line.hz + reachHz, {}, &Line::hz));
        std::ranges::sort(ranks, std::greater{}, &Line::power);
        while (ranks.size() > 3 || (ranks.size() > 1 && ranks.back().power < 0.02 * ranks.front().power))
            ranks.pop_back();
        if (ranks.size() < 2)
            ranks = {line};
        parted.insert(parted.end(), ranks.begin(), ranks.end());
    }
    std::ranges::sort(parted, {}, &Line::hz);
    const auto twice =
        std::ranges::unique(parted, [](const Line& a, const Line& b) { return b.hz - a.hz < 2; });
    parted.erase(twice.begin(), twice.end());
    return parted;
}

double spreadOf(Audio audio)
{
    const PowerSpectrum spectrum = spectrumOfHeld(audio.between(0, 2.5));
    double amplitudes = 0;
    for (const double power : spectrum.power)
        amplitudes += std::sqrt(power);
    return amplitudes * std::sqrt(spectrum.binHz / (spectrum.powerBetween(0, audio.rateHz) + 1e-30));
}

} // namespace timbrel::analysis
