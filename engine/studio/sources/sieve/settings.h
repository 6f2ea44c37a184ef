#pragma once

#include "engine/studio/sources/shared/values.h"
#include "engine/studio/sources/sieve/amp_buffer.h"
#include "engine/studio/sources/sieve/stereo.h"
#include "engine/studio/sources/sieve/stretch.h"

namespace timbrel::studio::sieve {

/// What the parameters come to, once they are limited and stepped.
struct Settings {
    double pitchRatio = 1;
    Shape shape;
    double stretch = 1;
    double fmDepth = 0; ///< The swing, in fundamentals each way.
    std::optional<LfoId> fmLfo;
    ModSource ampSource = ModSource::None;
    int ampController = 0;
    Travel travel;
    bool emptyOnReset = true;
    Stereo stereo = Stereo::Mono;
    double rootLevel = 0;
    std::optional<double> syncRatio;
};

/// The Pitch knob, limited and on the nearest of the steps that Param::PitchSteps chooses.
double pitchRatioOf(double octaves, int pitchSteps);

Settings settingsOf(const SourceParameters& parameters, double tempoBpm = 120);

} // namespace timbrel::studio::sieve
