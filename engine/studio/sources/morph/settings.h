#pragma once

#include "engine/studio/sources/morph/blend.h"
#include "engine/studio/sources/morph/snap.h"
#include "engine/studio/sources/shared/values.h"

namespace timbrel::studio::morph {

Blend blendOf(const SourceParameters& parameters);

/// The degrees of the chosen scale.
Degrees degreesOf(const SourceParameters& parameters);

/// Where octave, coarse, snap and fine put a note; portamento, bend and vibrato come after.
double targetHz(const SourceParameters& parameters, double noteHz, double a4Hz = 440);

} // namespace timbrel::studio::morph
