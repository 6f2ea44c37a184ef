#pragma once

#include "engine/analysis/signal/power_spectrum.h"
#include "engine/model/wave_set.h"

namespace timbrel::analysis {

inline constexpr double kMeasuredSeconds = 2;
inline constexpr double kMeasureWindowSeconds = 0.1;
inline constexpr double kMeasureStepSeconds = 0.05;
inline constexpr double kMeasuredRangeDb = 40;
inline constexpr double kHighestMeasuredHz = 15000;

/// A sound starts where it first reaches this share of its peak.
inline constexpr double kOnsetShare = 0.01;

Audio fromOnset(Audio audio);

/// The amplitude in a band one fundamental wide around each harmonic; 0 for those above 15 kHz.
Spectrum harmonicBands(const PowerSpectrum& spectrum, double fundamentalHz);

/// The harmonic bands of 100 ms frames, every 50 ms.
std::vector<Spectrum> harmonicFrames(Audio audio, double fundamentalHz);

/// The mean absolute difference in dB, less its median, over the cells within 40 dB of the reference's
/// loudest. Frames that `other` lacks count as silent.
double harmonicErrorDb(std::span<const Spectrum> reference, std::span<const Spectrum> other);

/// The frames that the error is taken over: those of the first two seconds from the onset.
std::vector<Spectrum> measuredFrames(Audio audio, double fundamentalHz);

} // namespace timbrel::analysis
