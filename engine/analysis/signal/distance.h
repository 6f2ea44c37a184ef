#pragma once

#include "engine/analysis/signal/audio.h"

namespace timbrel::analysis {

inline constexpr double kMeasuredSeconds = 2;

/// How far a sound is from a recording: the mean difference in dB between their mel spectrograms at three
/// sizes, over the first two seconds and the whole band. Overall level and tuning are forgiven.
/// tests/bench/distance.py defines it.
double distanceDb(Audio recording, Audio candidate);

} // namespace timbrel::analysis
