#pragma once

#include "engine/module/harmonics.h"
#include "engine/module/tables.h"

namespace timbrel::module {

using Wavetable = std::array<SignedWord, kCyclePoints>;

/// Any thread. Each sine is scaled and rounded down by itself, and their sum wraps at 16 bits.
void buildWavetable(const Amplitudes& amplitudes, Wavetable& table);

/// A wavetable whose unwrappedPeak() is above this wraps.
inline constexpr int kWavetableLimit = 32768;

/// Any thread. How far below zero that sum would go if it did not wrap. Rounding down makes this the
/// larger of its two peaks.
int unwrappedPeak(const Amplitudes& amplitudes);

} // namespace timbrel::module
