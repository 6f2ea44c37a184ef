#pragma once

// From a patch to the harmonics of one wavetable. These are pure functions, for any thread.

#include "engine/module/words.h"

namespace timbrel::module {

/// Where in its WaveSet a tone stands, and at what pitch.
struct TablePosition {
    int note = 60;
    int increment = 0; ///< Of the first oscillator.
    int intensity = 0; ///< 0..65535 across the three layers.
    int morph = 0;     ///< 0..65535 across the five waveforms.
};

/// 65536 stands for a sine that fills 16 bits. The fundamental comes first.
using Amplitudes = std::array<Word, kHarmonics>;

struct Harmonics {
    Amplitudes levels{};   ///< Straight from the WaveSet.
    Amplitudes filtered{}; ///< After the body filter and pre-emphasis. 0 above the band limit.
    Amplitudes kept{};     ///< What pruning leaves of those: the wavetable is their sum.
};

Harmonics harmonicsAt(const PatchWords& patch, const TablePosition& position);

/// The body filter's gain (65536 is unity) as the module works it out, wraps included. `hz` is
/// kLowestFilterHz..kHighestFilterHz.
int bodyGain(const FilterWords& filter, int hz);

/// The position across the layers for a note's velocity gain.
int intensityOfGain(int velocityGain);

} // namespace timbrel::module
