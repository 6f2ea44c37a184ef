#include "engine/analysis/zone/noise_fit.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace timbrel::analysis {
namespace {

constexpr int kNoiseRounds = 8;
constexpr float kFittedRange = 1e-8F;         // 80 dB.
constexpr float kMostOverFloor = 3;           // 5 dB.
constexpr float kMostOverFloorInAttack = 100; // The floor's long window spreads a knock thin.
constexpr float kSmallNoiseMiss = 0.5F;       // This and the next are in nepers of power.
constexpr float kLargestNoiseStep = 1.5F;
constexpr double kNoiseAttackSeconds = 0.05;
constexpr double kNoiseStepSeconds = kMelScales[0].stepSeconds();

using PerBand = std::array<float, kNoiseBandCount>;

void addScaled(PerBand& sum, const PerBand& values, float factor)
{
    const PerBand copy = values; // Tells the compiler that the two do not overlap.
    for (int band = 0; band < kNoiseBandCount; ++band)
        sum[band] += factor * copy[band];
}

/// Which way the cells that a level reaches want it to go, and how firmly they hold it.
struct Votes {
    PerBand pull{};
    PerBand hold{};
};

/// The power of a sine that a Hann window puts in a bin this far off.
double hannPowerAt(double bins)
{
    const double x = std::abs(bins) + 1e-6;
    return std::pow(std::sin(std::numbers::pi * x) / (std::numbers::pi * x * (1 - x * x)), 2) / 1.5;
}

/// How bands of noise show in one mel spectrogram.
class NoiseView {
public:
    explicit NoiseView(MelScale scale) : stride_(scale.windowSamples / kMelScales[0].windowSamples)
    {
        const MelBands mel(scale);
        for (const MelBands::Band& band : mel.bands())
            links_.push_back(linksOf(band, scale));
        // The square of the window, which is four strides long.
        for (int offset = 1 - 2 * stride_; offset < 2 * stride_; ++offset)
            blur_.push_back(static_cast<float>(
                std::pow(std::cos(std::numbers::pi * offset / (4 * stride_)), 4) / (1.5 * stride_)));
    }

    /// Adds each cell's vote on the noise at every step of time, as a slope against its power.
    void vote(std::span<const PerBand> noise, const Table& recorded, const Table& explained,
              std::span<Votes> votes) const
    {
        const float faintest = kFittedRange * std::ranges::max(recorded.cells()) + 1e-30F;
        for (long row = 0; row < static_cast<long>(recorded.rows()) && row * stride_ < std::ssize(noise);
             ++row) {
            const long start = row * stride_ - std::ssize(blur_) / 2;
            const long first = std::max(start, 0L);
            const long end = std::min(start + std::ssize(blur_), std::ssize(noise));
            PerBand seen{};
            for (long step = first; step < end; ++step)
                addScaled(seen, noise[step], blur_[step - start]);
            const Votes cast = votesOfRow(seen, recorded[row], explained[row], faintest);
            for (long step = first; step < end; ++step) {
                addScaled(votes[step].pull, cast.pull, blur_[step - start]);
                addScaled(votes[step].hold, cast.hold, blur_[step - start]);
            }
        }
    }

private:
    struct Link {
        int band = 0;
        float share = 0;
    };

    static std::vector<Link> linksOf(const MelBands::Band& mel, MelScale scale)
    {
        constexpr int pointsPerBin = 4;
        constexpr int lobePoints = 2 * pointsPerBin;
        PerBand shares{};
        double width = 0;
        for (std::size_t i = 0; i < mel.weights.size(); ++i) {
            width += mel.weights[i];
            for (int point = -lobePoints; point <= lobePoints; ++point) {
                const double offset = static_cast<double>(point) / pointsPerBin;
                const double place =
                    noiseBandEdgeAt((static_cast<double>(mel.firstBin + i) + offset) * scale.binHz());
                if (const auto band = static_cast<int>(place); place >= 0 && band < kNoiseBandCount)
                    shares[band] += static_cast<float>(mel.weights[i] * hannPowerAt(offset) * scale.binHz() /
                                                       pointsPerBin);
            }
        }
        // The fit finds a cell's median, which lies under its mean by more the narrower the band is.
        const double medianOverMean = 1 - 1 / (3 * (0.6 + 0.7 * std::max(width, 0.7)));
        std::vector<Link> links;
        for (int band = 0; band < kNoiseBandCount; ++band)
            if (shares[band] > 0)
                links.push_back(
                    {band, static_cast<float>(medianOverMean * shares[band] /
                                              (noiseBandEdgeHz(band + 1) - noiseBandEdgeHz(band)))});
        return links;
    }

    Votes votesOfRow(const PerBand& seen, std::span<const float> recorded, std::span<const float> explained,
                     float faintest) const
    {
        Votes votes;
        for (std::size_t cell = 0; cell < links_.size(); ++cell) {
            float noise = 0;
            for (const Link& link : links_[cell])
                noise += link.share * seen[link.band];
            const float total = noise + explained[cell] + faintest;
            const float miss = std::log((recorded[cell] + faintest) / total);
            const float weight = 1 / (std::max(std::abs(miss), kSmallNoiseMiss) * total);
            for (const Link& link : links_[cell]) {
                votes.pull[link.band] += link.share * weight * miss;
                votes.hold[link.band] += link.share * weight * noise / total;
            }
        }
        return votes;
    }

    int stride_;
    std::vector<std::vector<Link>> links_;
    std::vector<float> blur_;
};

/// The logarithm of the noise's power in each frame, improved round by round towards the least absolute
/// error in dB.
class NoiseFit {
public:
    NoiseFit(std::span<const PartialFrame> frames, const NoiseFloor& floor)
        : logs_(frames.size()), ceilings_(frames.size()), ties_(frames.size())
    {
        for (std::size_t frame = 0; frame < frames.size(); ++frame) {
            const double seconds = frames[frame].timeMs / 1000.0;
            const float spanSeconds =
                (frames[frame + (frame + 1 < frames.size())].timeMs - frames[frame - (frame > 0)].timeMs) /
                2000;
            for (int band = 0; band < kNoiseBandCount; ++band) {
                const auto widthHz = static_cast<float>(noiseBandEdgeHz(band + 1) - noiseBandEdgeHz(band));
                const auto floorAt = [&](double at) { return widthHz * floor.densityAt(at, band) + 1e-20F; };
                const double reach = floor.windowSeconds() / 3;
                const float highest =
                    std::max({floorAt(seconds - reach), floorAt(seconds), floorAt(seconds + reach)});
                logs_[frame][band] = std::log(floorAt(seconds));
                ties_[frame][band] =
                    0.1F + 0.3F / (widthHz * spanSeconds); // A narrow band cannot change fast.
                ceilings_[frame][band] = std::log(
                    highest * (seconds < kNoiseAttackSeconds ? kMostOverFloorInAttack : kMostOverFloor));
            }
            while (frame > 0 && kNoiseStepSeconds * static_cast<double>(steps_.size()) <= seconds) {
                const double before = frames[frame - 1].timeMs / 1000.0;
                const double now = kNoiseStepSeconds * static_cast<double>(steps_.size());
                steps_.push_back({frame - 1, static_cast<float>((now - before) / (seconds - before))});
            }
        }
    }

    void improve(const MelSpectrograms& recorded, const MelSpectrograms& explained)
    {
        static const std::array views{NoiseView(kMelScales[0]), NoiseView(kMelScales[1]),
                                      NoiseView(kMelScales[2])};
        std::vector<PerBand> noise(steps_.size());
        for (std::size_t i = 0; i < steps_.size(); ++i)
            for (int band = 0; band < kNoiseBandCount; ++band) {
                const auto [frame, share] = steps_[i];
                noise[i][band] = std::exp((1 - share) * logs_[frame][band] + share * logs_[frame + 1][band]);
            }
        std::vector<Votes> bySteps(steps_.size());
        for (std::size_t scale = 0; scale < views.size(); ++scale)
            views[scale].vote(noise, recorded[scale], explained[scale], bySteps);

        std::vector<Votes> byFrames(logs_.size());
        for (std::size_t i = 0; i < steps_.size(); ++i) {
            std::ranges::transform(bySteps[i].pull, noise[i], bySteps[i].pull.begin(), std::multiplies{});
            std::ranges::transform(bySteps[i].hold, noise[i], bySteps[i].hold.begin(), std::multiplies{});
            const auto [frame, share] = steps_[i];
            for (const auto& [to, weight] : {std::pair{frame, 1 - share}, {frame + 1, share}}) {
                addScaled(byFrames[to].pull, bySteps[i].pull, weight);
                addScaled(byFrames[to].hold, bySteps[i].hold, weight);
            }
        }
        const std::vector<PerBand> before = logs_;
        for (std::size_t frame = 0; frame < logs_.size(); ++frame)
            for (int band = 0; band < kNoiseBandCount; ++band) {
                // A level that partials hide, or that is too brief to judge, follows its neighbours in time.
                const float tie = ties_[frame][band];
                const float beside =
                    (before[frame - (frame > 0)][band] + before[frame + (frame + 1 < logs_.size())][band]) /
                    2;
                const float step = (byFrames[frame].pull[band] + tie * (beside - before[frame][band])) /
                                   (byFrames[frame].hold[band] + 1.5F * tie);
                logs_[frame][band] = std::min(
                    before[frame][band] + std::clamp(1.3F * step, -kLargestNoiseStep, kLargestNoiseStep),
                    ceilings_[frame][band]);
            }
    }

    float db(std::size_t frame, int band) const
    {
        return 10 / std::numbers::ln10_v<float> * logs_[frame][band];
    }

private:
    struct Step {
        std::size_t frame;
        float share; ///< Of the way to the next frame.
    };
    std::vector<Step> steps_;
    std::vector<PerBand> logs_;
    std::vector<PerBand> ceilings_;
    std::vector<PerBand> ties_;
};

} // namespace

void fitNoiseBands(std::span<PartialFrame> frames, const MelSpectrograms& recorded,
                   const MelSpectrograms& explained, const NoiseFloor& floor)
{
    NoiseFit fit(frames, floor);
    for (int round = 0; round < kNoiseRounds; ++round)
        fit.improve(recorded, explained);
    for (std::size_t frame = 0; frame < frames.size(); ++frame)
        for (int band = 0; band < kNoiseBandCount; ++band)
            frames[frame].noiseDb[band] = std::max(fit.db(frame, band), kSilentDb);
}

} // namespace timbrel::analysis
