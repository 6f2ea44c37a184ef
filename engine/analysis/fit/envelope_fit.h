#pragma once

#include "engine/analysis/checkpoint.h"
#include "engine/analysis/fit/harmonic_note.h"
#include "engine/model/patch.h"

namespace timbrel::analysis {

/// Fits the sections, the amplitude and morph envelopes and their key scaling to all the notes at once.
void fitEnvelopes(Patch& patch, std::span<const HarmonicNote* const> notes, const Checkpoint& checkpoint);

} // namespace timbrel::analysis
