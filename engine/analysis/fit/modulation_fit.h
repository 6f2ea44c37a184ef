#pragma once

#include "engine/analysis/fit/harmonic_note.h"
#include "engine/model/sound.h"

namespace timbrel::analysis {

/// Switches vibrato and tremolo on where at least half the notes have them. Needs the patch's envelopes.
void fitLfos(Patch& patch, std::span<const HarmonicNote* const> notes);

/// Mixes in noise for the attack, and for the breath or bow that lasts. Needs the waveforms and the gain.
void fitNoise(Instrument& instrument, std::span<const HarmonicNote* const> notes);

} // namespace timbrel::analysis
