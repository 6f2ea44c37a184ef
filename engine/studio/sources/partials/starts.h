#pragma once

#include "engine/model/param_spec.h"
#include "engine/model/sound.h"

// Ways to begin a Partials patch.

namespace timbrel::studio::partials {

/// A patch that plays the set just as it is: its envelope is open from the first sample, and only ends the
/// note. It has the set's name.
Instrument plainInstrument(PartialSet set);

enum class Start : std::uint8_t { Saw, Square, String, Bar };
std::span<const Choice> startChoices();

/// Made from a formula, up to the limit of hearing. It has no name.
PartialSet startingSet(Start start);

/// A new patch on that set, at the level of a new WaveSet patch.
Instrument startingInstrument(const std::string& name, Start start = Start::Saw);

/// The same patch as Partials, with every spectrum carried on above its 32nd harmonic. The five waveforms
/// become five frames, and the morph envelope moves the position through them.
Instrument extendedInstrument(const Instrument& waveSetInstrument);

} // namespace timbrel::studio::partials
