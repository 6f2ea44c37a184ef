// The limiter wraps on a peak that stands well above those of the two windows before it, so what counts is
// how suddenly a chord's waves line up, and no figure of one note predicts that. Playing enough chords on
// the whole module would take half a second. But the module only adds its tones, so a few notes are played
// once, and the chords are mixed from them.

#include "engine/link/warnings/limiter_peaks.h"

#include "engine/module/clock.h"
#include "engine/module/processor.h"
#include "engine/module/tables.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>
#include <memory>
#include <numeric>
#include <random>
#include <span>
#include <vector>

namespace timbrel::link {
namespace {

constexpr std::array kChordKeys{36, 41, 45, 48, 52, 55, 59, 62, 65, 69, 72, 76, 79, 83, 86, 88, 91, 95};
constexpr int kChordCount = 120;
constexpr int kWorstChordCount = 12;
constexpr int kLimiterWindowFrames = 128;
constexpr int kMixedWindows = 64; ///< 0.2 s.
constexpr int kLatestKeyFrames = 512;
constexpr int kNoteFrames = kMixedWindows * kLimiterWindowFrames;
constexpr int kLongestSwellFrames = 50000;

/// The 67 units between the ceiling and full scale, as a share of the ceiling, times the 128 steps of a ramp.
constexpr double kRoomAboveCeiling = 0.26;

/// A chord that is held has many more chances to line up than the stretch that is mixed here.
constexpr double kSustainAllowance = 0.32;

constexpr int kSilenceFrames = kLatestKeyFrames + 3 * kLimiterWindowFrames;

using Samples = std::vector<int>;
using Chord = std::vector<const int*>; ///< The first of each note's kNoteFrames.

/// One tone as the Mixer gets it, with the controllers that usually set a level fully up.
Samples playAlone(const module::PatchWords& patch, int key, int heldFrames, int frames)
{
    module::Controllers controllers;
    for (const module::SourceWord source : {module::kBreath, module::kExpression, module::kFoot})
        controllers.remember(source, 4064);
    controllers.deliver();
    const auto processor = std::make_unique<module::Processor>();
    processor->connect(module::standInRom());
    processor->connect(controllers);
    processor->load(patch, 0);
    processor->startTone(0, {.note = key, .previousNote = key, .velocityIndex = 100 + 7 * key % 21});

    Samples samples(frames);
    for (int at = 0, tick = 1; at < frames; at += module::kMostFramesPerTick, ++tick) {
        if (at >= heldFrames && at - module::kMostFramesPerTick < heldFrames)
            processor->releaseTone(0);
        const bool isSlow = tick % module::kFastTicksPerSlowTick == 0;
        if (isSlow)
            processor->noteChanges({});
        processor->tick(isSlow);
        processor->addTo(std::span(samples).subspan(at, std::min(module::kMostFramesPerTick, frames - at)),
                         at);
    }
    return samples;
}

int heightOf(std::span<const int> samples)
{
    return std::max(std::ranges::max(samples), -std::ranges::min(samples));
}

struct NoteOutline {
    int loudPart = 0;   ///< The frame to mix from for a sound that takes its time to swell, or else 0.
    double sustain = 0; ///< What is left of the peak after a second.
};

NoteOutline outlineOf(const module::PatchWords& patch)
{
    const Samples note = playAlone(patch, 72, kLongestSwellFrames, kLongestSwellFrames);
    const int peak = heightOf(note);
    const auto loud = std::ranges::find_if(note, [&](int sample) { return std::abs(sample) >= 0.85 * peak; });
    return {std::max(0, static_cast<int>(loud - note.begin()) - kNoteFrames / 2),
            heightOf(std::span(note).last(note.size() / 4)) / std::max(1.0 * peak, 1.0)};
}

struct WindowPeak {
    int height = 0;
    double place = 0; ///< 0..1 through the window.
};

WindowPeak peakIn(const Chord& chord, int window)
{
    std::array<int, kLimiterWindowFrames> sum{};
    for (const int* note : chord)
        for (int i = 0; i < kLimiterWindowFrames; ++i)
            sum[i] += note[window * kLimiterWindowFrames + i];
    int height = 0;
    for (int& sample : sum) {
        sample = std::abs(sample);
        height = std::max(height, sample);
    }
    return {height, static_cast<double>(std::ranges::find(sum, height) - sum.begin()) / kLimiterWindowFrames};
}

/// The limiter's gain enters a window too high by 1/128 of its last fall. It makes that good over the window,
/// and sooner if a higher peak follows. A fall by `fatalRatio` leaves more than the ceiling has room for.
double suddenPeakOf(const Chord& chord)
{
    std::array<WindowPeak, kMixedWindows> peaks;
    for (int window = 0; window < kMixedWindows; ++window)
        peaks[window] = peakIn(chord, window);
    double worst = 0;
    for (int window = 2; window + 1 < kMixedWindows; ++window) {
        const auto [height, place] = peaks[window];
        const double nextFall =
            1 - static_cast<double>(height) / std::max({peaks[window + 1].height, height, 1});
        const double fatalRatio =
            1 + (kRoomAboveCeiling + kLimiterWindowFrames * place * nextFall) / (1 - place);
        if (height > fatalRatio * std::max(peaks[window - 1].height, peaks[window - 2].height))
            worst = std::max(worst, height / fatalRatio);
    }
    return worst;
}

} // namespace

double suddenPeakOfChords(const module::PatchWords& patch)
{
    const NoteOutline outline = outlineOf(patch);
    const int heldFrames = outline.loudPart + kNoteFrames;
    std::vector<Samples> notes;
    notes.reserve(kChordKeys.size());
    for (const int key : kChordKeys) {
        Samples& note = notes.emplace_back(playAlone(patch, key, heldFrames, heldFrames + kNoteFrames));
        note.insert(note.begin(), kSilenceFrames, 0);
    }

    std::minstd_rand random; // NOLINT(bugprone-random-generator-seed): the same chords every time.
    const auto below = [&](int count) { return static_cast<int>(random() % count); };
    const auto addKeys = [&](Chord& chord, int from) {
        const bool isSpread = below(2) == 0;
        const int first = from + below(kLimiterWindowFrames);
        std::vector<int> steps{0};
        for (int more = 4 + below(3); more > 0; --more)
            steps.push_back(steps.back() + 1 + below(2));
        const int root = below(static_cast<int>(kChordKeys.size()) - steps.back());
        for (const int step : steps)
            chord.push_back(
                &notes[root + step][first + (isSpread ? below(kLatestKeyFrames) : kLatestKeyFrames)]);
    };
    std::vector<double> peaks(kChordCount);
    for (int i = 0; i < kChordCount; ++i) {
        Chord chord;
        addKeys(chord, i % 3 == 0 ? outline.loudPart : 0);
        if (i % 4 != 0) // The chord before is still dying away.
            addKeys(chord, heldFrames);
        peaks[i] = suddenPeakOf(chord);
    }
    std::ranges::sort(peaks, std::greater{});
    constexpr int kMixerInputGain = 4;
    return (1 + kSustainAllowance * outline.sustain) * kMixerInputGain *
           std::accumulate(peaks.begin(), peaks.begin() + kWorstChordCount, 0.0) / kWorstChordCount /
           module::kLimiterCeiling;
}

} // namespace timbrel::link
