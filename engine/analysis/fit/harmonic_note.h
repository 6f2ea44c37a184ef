#pragma once

#include "engine/analysis/notes/ending.h"
#include "engine/analysis/signal/wobble.h"
#include "engine/model/partial_zone.h"
#include "engine/model/wave_set.h"

namespace timbrel::analysis {

/// The frames are this long once the attack is over.
inline constexpr double kHarmonicFrameSeconds = 0.1;

struct HarmonicFrame {
    double centreSeconds = 0;
    double windowSeconds = 0;
    Spectrum amplitudes{};
};

/// The power between the harmonics in the octaves around 250 Hz to 4 kHz, as a share of the note's.
inline constexpr std::size_t kNoiseOctaves = 5;
inline constexpr double kLowestNoiseOctaveHz = 250;
using NoiseShares = std::array<double, kNoiseOctaves>;

/// A zone as the module could play it: 32 exact harmonics, and regular vibrato and tremolo.
struct HarmonicNote {
    int key = 60;
    Curve levelDb;
    double peakDb = 0; ///< Of the loudest frame.
    Ending ending;
    std::vector<HarmonicFrame> frames; ///< Over the body: short ones through the attack, then longer.
    std::optional<Wobble> vibrato;     ///< In cents.
    std::optional<Wobble> tremolo;     ///< In dB.
    NoiseShares attackNoise{};
    NoiseShares bodyNoise{};
};

HarmonicNote harmonicNoteOf(const PartialZone& zone);

} // namespace timbrel::analysis
