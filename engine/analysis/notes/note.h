#pragma once

#include "engine/analysis/notes/ending.h"
#include "engine/analysis/notes/partials.h"
#include "engine/analysis/notes/wobble.h"
#include "engine/model/wave_set.h"

namespace timbrel::analysis {

struct HarmonicFrame {
    double centreSeconds = 0;
    double windowSeconds = 0;
    Spectrum amplitudes{};
};

/// The power between the harmonics in the octaves around 250 Hz to 4 kHz, as a share of the note's.
inline constexpr std::size_t kNoiseOctaves = 5;
inline constexpr double kLowestNoiseOctaveHz = 250;
using NoiseShares = std::array<double, kNoiseOctaves>;

/// Everything that is measured on one recorded note.
struct Note {
    int key = 60;
    double pitchHz = 0;
    Curve levelDb;
    double peakDb = 0; ///< Of the loudest frame.
    Ending ending;
    std::vector<HarmonicFrame> frames; ///< Over the body: short ones through the attack, then longer.
    std::optional<Wobble> vibrato;     ///< In cents.
    std::optional<Wobble> tremolo;     ///< In dB.
    NoiseShares attackNoise{};
    NoiseShares bodyNoise{};
};

/// `audio` starts at the note's onset.
Note measureNote(Audio audio, const HarmonicSeries& series);

} // namespace timbrel::analysis
