#pragma once

// How far a patch is from making the module's limiter click (K19) in pedalled chords of five to seven
// notes at velocities 90 to 120. A few milliseconds' work, for any thread but the audio thread.

#include "engine/model/sound.h"

#include <optional>

namespace timbrel::link {

/// At 0, about one such chord in a hundred clicks. Negative is worse.
double limiterHeadroomDb(const Instrument& instrument);

/// Patch::gainDb, lowered as far as it takes to leave a safe headroom. Nothing if the noise, transient or
/// string is too loud, since the gain does not reach them.
std::optional<double> gainWithoutClicks(Instrument instrument);

/// If the patch would click, turns its harmonics and textures down together and gives the level back as
/// Patch::makeUpDb.
void makeRoomForChords(Instrument& instrument);

} // namespace timbrel::link
