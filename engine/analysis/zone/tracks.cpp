#include "engine/analysis/zone/tracks.h"

#include "engine/analysis/signal/power_spectrum.h"
#include "engine/model/partial_zone.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace timbrel::analysis {
namespace {

constexpr double kLobeBins = 1.5; // Each way. It holds 99 % of a sine's power under a Hann window.
constexpr double kLongestTrackWindowSeconds = 0.4;
constexpr double kInseparableBins = 2.6;
constexpr double kMostLeakage = 0.4;
constexpr float kLeastOverNoise = 2.2F;
constexpr double kStruckLineWidth = 0.003;
constexpr double kHeldLineWidth = 0.008; // No two players of a section are quite in tune.
constexpr float kMostSharpening = 4;
constexpr double kRiseCycles = 0.8;

/// The share of a sine's power that a Hann window leaks into the lobe of another, this many bins away.
double leakageAt(double bins)
{
    if (bins < 3.4)
        return bins < kInseparableBins ? 10 : 0.01;
    const double edge = bins - 1;
    return std::pow(std::numbers::pi * edge * (edge * edge - 1), -2);
}

bool windowParts(std::span<const Line> lines, std::size_t index, double windowSeconds)
{
    constexpr std::size_t neighbours = 6;
    double leaked = 0;
    for (std::size_t i = index - std::min(index, neighbours);
         i < std::min(index + neighbours + 1, lines.size()); ++i) {
        const double bins = std::abs(lines[i].hz - lines[index].hz) * windowSeconds;
        // A harmonic stays however weak it is, so that zones blend harmonic by harmonic.
        if (i != index && !(lines[index].harmonic && bins > 3.9))
            leaked += lines[i].power * leakageAt(bins);
    }
    return leaked <= kMostLeakage * lines[index].power && lines[index].hz * windowSeconds > 2;
}

/// Of lines that even the longest window cannot part, the strongest stays and takes on their beating. Left
/// together, they would each hide the other.
std::vector<Line> withoutInseparable(std::span<const Line> lines, double windowSeconds)
{
    const double closestHz = kInseparableBins / windowSeconds;
    std::vector<Line> strongestFirst(lines.begin(), lines.end());
    std::ranges::stable_sort(strongestFirst, std::greater{}, &Line::power);
    std::vector<Line> kept;
    for (const Line& line : strongestFirst) {
        const auto next = std::ranges::lower_bound(kept, line.hz - closestHz, {}, &Line::hz);
        if (line.harmonic || next == kept.end() || next->hz >= line.hz + closestHz)
            kept.insert(std::ranges::lower_bound(kept, line.hz, {}, &Line::hz), line);
    }
    return kept;
}

/// Doubling from the shortest, with one that is exactly four cycles long.
std::vector<double> windowsFor(const TrackSources& sources)
{
    const double shortest = sources.held ? 0.018 : 0.028;
    const double cycles = sources.fundamentalHz > 0 ? 4 / sources.fundamentalHz : 0.04;
    std::vector<double> windows{cycles * std::exp2(std::ceil(std::log2(shortest / cycles)))};
    while (2 * windows.back() < std::min(kLongestTrackWindowSeconds, 1.5 * sources.note.audio().seconds()))
        windows.push_back(2 * windows.back());
    return windows;
}

/// A long window blurs the attack. The band around the partial, seen briefly, says by how much.
class AttackShape {
public:
    AttackShape(const TrackSources& sources, double hz, double windowSeconds)
        : power_{kMelScales[0].stepSeconds(), {}}, windowSeconds_(windowSeconds),
          riseSeconds_(std::clamp(kRiseCycles / (hz * sources.note.ratioAt(0)),
                                  leastRiseSeconds(sources.note.audio()), 0.02))
    {
        for (std::size_t row = 0; row < sources.brief.rows() && power_.seconds() < 2 * endSeconds(); ++row) {
            const double place =
                MelBands::placeOf(hz * sources.note.ratioAt(power_.seconds()), kMelScales[0]);
            const auto band = std::min(static_cast<std::size_t>(place), sources.brief.columns() - 2);
            power_.values.push_back(std::lerp<double>(sources.brief[row][band], sources.brief[row][band + 1],
                                                      place - static_cast<double>(band)));
        }
        // A low note's power comes in pulses, once a period, and a low partial's twice a cycle.
        const double periodSeconds = sources.fundamentalHz > 0 ? 1 / sources.fundamentalHz : 1 / hz;
        power_ = smoothed(power_, std::min(periodSeconds, 0.04));
    }

    double endSeconds() const { return windowSeconds_ + 0.03; }

    /// From what the window centred on `centreSeconds` reads to the power at `seconds`.
    float gainAt(double seconds, double centreSeconds) const
    {
        double blurred = 1e-30;
        double total = 1e-30;
        const int reach = static_cast<int>(windowSeconds_ / 2 / power_.stepSeconds);
        const int stride = reach / 8 + 1;
        for (int step = -reach / stride * stride; step <= reach; step += stride) {
            const double offset = step * power_.stepSeconds;
            const double taper = 1 - std::pow(2 * offset / windowSeconds_, 2);
            const double weight = std::pow(taper * taper, 2) * taper;
            blurred += centreSeconds + offset < 0 ? 0 : weight * power_.at(centreSeconds + offset);
            total += weight;
        }
        const double gain = std::min<double>(power_.smoothAt(seconds) * total / blurred, kMostSharpening);
        // A sine that starts within a cycle would click.
        const double rise =
            std::pow(std::sin(std::numbers::pi / 2 * std::clamp(seconds / riseSeconds_, 0.12, 1.0)), 4);
        return static_cast<float>(rise *
                                  std::pow(gain, std::clamp(2 - 2 * seconds / endSeconds(), 0.0, 1.0)));
    }

private:
    /// Even the brief spectrogram is too slow for the first milliseconds, so the waveform itself is asked.
    static double leastRiseSeconds(Audio note)
    {
        const Audio start = note.between(0, 0.012);
        return std::clamp(1.5 * start.secondsToReach(start.peak() / 2), 0.001, 0.008);
    }

    /// Under a triangle that reaches this far each way, which evens out whatever repeats in that time.
    static Curve smoothed(const Curve& curve, double reachSeconds)
    {
        const double reach = reachSeconds / curve.stepSeconds;
        Curve result = curve;
        for (long i = 0; i < std::ssize(curve.values); ++i) {
            double sum = 0;
            double total = 0;
            for (long j = std::max(i - static_cast<long>(reach), 0L);
                 j <= i + reach && j < std::ssize(curve.values); ++j) {
                const double weight = 1 - static_cast<double>(std::abs(j - i)) / reach;
                sum += weight * curve.values[j];
                total += weight;
            }
            result.values[i] = sum / total;
        }
        return result;
    }

    Curve power_;
    double windowSeconds_;
    double riseSeconds_;
};

/// Reads the tracks that share one window.
class TrackReader {
public:
    TrackReader(const TrackSources& sources, double windowSeconds, std::span<const double> moments)
        : sources_(sources), analyser_(windowSeconds, sources.note.audio().rateHz), moments_(moments)
    {
    }

    std::vector<Track> read(std::span<const Line> lines)
    {
        const double window = analyser_.windowSeconds();
        const double last =
            std::max(std::min(moments_.back(), sources_.note.audio().seconds() - window / 3), window / 4);
        // Much of an onset inside the window would splash every strong partial over its neighbours.
        centres_ = {window / 4};
        for (const double moment : moments_)
            if (moment >= centres_.back() + window / 4.5 && moment < last)
                centres_.push_back(moment);
        centres_.push_back(std::max(last, centres_.back() + 1e-3));

        Table raw(lines.size(), centres_.size());
        for (std::size_t column = 0; column < centres_.size(); ++column) {
            const PowerSpectrum& spectrum =
                analyser_.spectrumAt(sources_.note.audio(), sources_.note.secondsOf(centres_[column]));
            for (std::size_t i = 0; i < lines.size(); ++i)
                raw[i][column] = lobePower(spectrum, lines[i]);
        }
        const std::vector<float> room = roomPowers(lines);
        std::vector<Track> tracks;
        for (std::size_t i = 0; i < lines.size(); ++i)
            if (removeNoise(raw[i], lines[i], room[i]))
                tracks.push_back({lines[i], window, atMoments(raw[i], lines[i])});
        return tracks;
    }

private:
    double reachHz(const Line& line) const
    {
        const double lobeHz = kLobeBins / analyser_.windowSeconds();
        return line.harmonic ? std::clamp(lobeHz + kHeldLineWidth * line.hz, 0.0, sources_.fundamentalHz / 2)
                             : lobeHz + std::min(kStruckLineWidth * line.hz, lobeHz / 2);
    }

    float lobePower(const PowerSpectrum& spectrum, const Line& line) const
    {
        return static_cast<float>(spectrum.powerBetween(line.hz - reachHz(line), line.hz + reachHz(line)));
    }

    std::vector<float> roomPowers(std::span<const Line> lines)
    {
        std::vector<float> powers(lines.size());
        const double window = std::min(analyser_.windowSeconds(), sources_.room.seconds());
        const int count = window > 0 ? static_cast<int>(2 * sources_.room.seconds() / window) - 1 : 0;
        for (int frame = 1; frame <= count; ++frame) {
            const PowerSpectrum& spectrum = analyser_.spectrumAt(sources_.room, frame * window / 2);
            for (std::size_t i = 0; i < lines.size(); ++i)
                powers[i] += lobePower(spectrum, lines[i]) / static_cast<float>(count);
        }
        return powers;
    }

    /// Once a partial has sunk into the noise for good it fades out, or the noise would ring on as a tone.
    /// False if it never was above it.
    bool removeNoise(std::span<float> power, const Line& line, float room) const
    {
        const double band = noiseBandEdgeAt(line.hz);
        const auto widthHz = static_cast<float>(2 * reachHz(line));
        std::vector<float> noise(power.size());
        for (std::size_t i = 0; i < power.size(); ++i)
            noise[i] = std::max(
                widthHz * sources_.floor.densityAt(sources_.note.secondsOf(centres_[i]), band), 1.5F * room);

        std::size_t end = line.harmonic ? power.size() : 0;
        for (std::size_t i = 0; i < power.size() && !line.harmonic; ++i) {
            float heard = 0;
            float expected = 0;
            for (std::size_t j = i - std::min<std::size_t>(i, 2 + i / 8);
                 j < std::min(i + 3 + i / 8, power.size()); ++j) {
                heard += power[j] / (noise[j] + 1e-30F);
                expected += 1;
            }
            if (heard > kLeastOverNoise * expected)
                end = i + 1;
        }
        for (std::size_t i = 0; i < power.size() && end > 0; ++i) {
            power[i] = std::max(power[i] - 0.5F * noise[i], 0.1F * power[i]);
            if (i >= end)
                power[i] = power[end - 1] *
                           static_cast<float>(
                               std::exp(-8 * (centres_[i] - centres_[end - 1]) / (centres_[end - 1] + 0.05)));
        }
        return end > 0;
    }

    std::vector<float> atMoments(std::span<const float> power, const Line& line) const
    {
        const AttackShape attack(sources_, line.hz, analyser_.windowSeconds());
        std::vector<float> result;
        result.reserve(moments_.size());
        std::size_t next = 1;
        for (const double moment : moments_) {
            const double centre = std::clamp(moment, centres_.front(), centres_.back());
            while (centres_[next] < centre)
                ++next;
            const auto share =
                static_cast<float>((centre - centres_[next - 1]) / (centres_[next] - centres_[next - 1]));
            const float before = power[next - 1] + 1e-20F;
            const float value = before * std::pow((power[next] + 1e-20F) / before, share);
            result.push_back(moment < attack.endSeconds() ? value * attack.gainAt(moment, centre) : value);
        }
        return result;
    }

    const TrackSources& sources_;
    FrameAnalyser analyser_;
    std::span<const double> moments_;
    std::vector<double> centres_;
};

} // namespace

std::vector<double> momentsUntil(double seconds, double fundamentalHz)
{
    // A sharp corner in the level of a low partial would click.
    const double shortest = std::clamp(0.2 / fundamentalHz, 0.002, 0.005);
    std::vector<double> moments{0};
    while (moments.back() < seconds)
        moments.push_back(moments.back() +
                          std::clamp(moments.back() / 24, shortest, std::max(0.01, moments.back() / 200)));
    return moments;
}

std::vector<Track> followLines(std::span<const Line> found, std::span<const double> moments,
                               const TrackSources& sources)
{
    const std::vector<double> windows = windowsFor(sources);
    const std::vector<Line> lines = withoutInseparable(found, windows.back());
    std::vector<std::vector<Line>> byWindow(windows.size());
    for (std::size_t i = 0; i < lines.size(); ++i) {
        auto window = std::ranges::find_if(windows, [&](double each) { return windowParts(lines, i, each); });
        if (window == windows.end() && lines[i].harmonic)
            --window;
        if (window != windows.end())
            byWindow[window - windows.begin()].push_back(lines[i]);
    }
    std::vector<Track> tracks;
    for (std::size_t i = 0; i < windows.size(); ++i)
        if (!byWindow[i].empty())
            std::ranges::move(TrackReader(sources, windows[i], moments).read(byWindow[i]),
                              std::back_inserter(tracks));
    std::ranges::sort(tracks, {}, [](const Track& track) { return track.line.hz; });
    return tracks;
}

} // namespace timbrel::analysis
