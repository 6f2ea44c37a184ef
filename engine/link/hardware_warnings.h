#pragma once

// What would misbehave on the module: docs/module/quirks.md (d). Only what can be heard, or can derail the
// hardware, is reported. The library must be valid. Any thread but the audio thread.

#include "engine/model/problem.h"
#include "engine/model/sound.h"

namespace timbrel::link {

/// A patch that needs Studio gets no warnings until a PatchSet holds it.
std::vector<Problem> hardwareWarnings(const Library& library);

/// Those of one item, with those of a patch's body filter or of all that a PatchSet holds. One patch is
/// quick enough to check after each edit.
std::vector<Problem> hardwareWarnings(const Library& library, ItemKind kind, int index);

/// The highest Patch::gainDb, in tenths of a dB, at which every harmonic fits its byte and the wavetable
/// wraps on no note, intensity or morph position, even with the pitch wheel at either end.
/// Chords usually need less still: see limiter_headroom.h.
double highestSafeGainDb(const Instrument& instrument);

} // namespace timbrel::link
