// On one note, a wavetable is a weighted mean of those at the WaveSet's own waveforms, so its peak is
// highest at one of them. Only pruning spoils that, by letting harmonics in and out on the way. So the
// places in between are searched only where the corners come close to the highest peak so far.

#include "engine/link/warnings/overflow.h"

#include "engine/link/warnings/envelope_course.h"
#include "engine/module/tone_pitch.h"
#include "engine/module/wavetable.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace timbrel::link {
namespace {

constexpr double kCloseToPeak = 0.85;
constexpr int kStepsBetweenCorners = 8;

/// Pitch matters because the pre-emphasis rises with it.
std::vector<double> pitchRatiosOf(const module::PatchWords& patch, Wheel wheel)
{
    double below = 0;
    double above = 0;
    if (patch.lfos[module::kVibrato].on == 1) {
        below = above = highestLevelOf(patch, EnvelopeId::VibratoDepth);
    } else if (patch.header.glideOn == 0) {
        below = wheel == Wheel::Anywhere ? 0.12 : 0;
        above = below + highestLevelOf(patch, EnvelopeId::Pitch);
    }
    std::vector<double> ratios{1};
    constexpr double kWidestGap = 0.12;
    for (const double swing : {-below, above})
        for (int count = static_cast<int>(std::ceil(std::abs(swing) / kWidestGap)), i = 1; i <= count; ++i)
            ratios.push_back(1 + swing * i / count);
    return ratios;
}

/// No sum of these sines can go further from zero.
int boundOf(const module::Amplitudes& amplitudes)
{
    return std::accumulate(amplitudes.begin(), amplitudes.end(), 0) / 2 + module::kHarmonics;
}

class PeakSearch {
public:
    PeakSearch(const module::PatchWords& patch, int threshold) : patch_(patch), threshold_(threshold) {}

    /// Returns whether the places in between could hold a higher peak.
    bool searchCorners(module::TablePosition position)
    {
        bool isClose = false;
        bool differs = false;
        std::optional<module::Amplitudes> previous;
        visitGrid(position, 1, [&](const module::Harmonics& harmonics) {
            if (previous == harmonics.filtered)
                return;
            differs = previous.has_value();
            previous = harmonics.filtered;
            if (boundOf(harmonics.filtered) <= threshold_)
                return;
            const int peak = measure(position, harmonics.kept);
            isClose = isClose || peak > kCloseToPeak * threshold_ ||
                      (harmonics.kept != harmonics.filtered &&
                       module::unwrappedPeak(harmonics.filtered) > kCloseToPeak * threshold_);
        });
        return isClose && differs;
    }

    void searchBetweenCorners(module::TablePosition position)
    {
        visitGrid(position, kStepsBetweenCorners, [&](const module::Harmonics& harmonics) {
            if (boundOf(harmonics.kept) > threshold_ && harmonics.kept != lastMeasured_)
                measure(position, harmonics.kept);
        });
    }

    std::optional<Overflow> highest;

private:
    template <typename Visit>
    void visitGrid(module::TablePosition& position, int steps, Visit visit) const
    {
        const int layerSteps = patch_.waveSet.intensitySource == module::kNoSource
                                   ? 0
                                   : std::min(steps, 2) * (module::kLayers - 1);
        const int waveSteps = steps * (module::kWaves - 1);
        for (int layer = 0; layer <= layerSteps; ++layer)
            for (int wave = 0; wave <= waveSteps; ++wave) {
                position.intensity = module::clampU16(65536 * layer / std::max(layerSteps, 1));
                position.morph = module::clampU16(65536 * wave / waveSteps);
                visit(module::harmonicsAt(patch_, position));
            }
    }

    int measure(const module::TablePosition& position, const module::Amplitudes& amplitudes)
    {
        lastMeasured_ = amplitudes;
        const int peak = module::unwrappedPeak(amplitudes);
        if (peak > threshold_) {
            threshold_ = peak;
            highest = {position, peak};
        }
        return peak;
    }

    const module::PatchWords& patch_;
    int threshold_;
    module::Amplitudes lastMeasured_{};
};

} // namespace

std::optional<Overflow> highestPeakAbove(int threshold, const module::PatchWords& patch, Wheel wheel)
{
    PeakSearch search(patch, threshold);
    std::vector<module::TablePosition> close;
    const std::vector<double> ratios = pitchRatiosOf(patch, wheel);
    for (int note = module::kHighestNote; note >= module::kLowestNote; --note) {
        module::TonePitch pitch;
        pitch.start(patch.header, note, note, -1); // Random detune is at its sharpest.
        for (const double ratio : ratios) {
            const module::TablePosition position{note,
                                                 module::u16(std::lround(pitch.increments()[0] * ratio))};
            if (search.searchCorners(position))
                close.push_back(position);
        }
    }
    // The threshold may have risen since, and the corners are far quicker to try again.
    for (const module::TablePosition& position : close)
        if (search.searchCorners(position))
            search.searchBetweenCorners(position);
    return search.highest;
}

} // namespace timbrel::link
