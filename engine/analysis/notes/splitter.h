#pragma once

#include "engine/analysis/checkpoint.h"
#include "engine/analysis/signal/audio.h"

namespace timbrel::analysis {

/// The sounds in a recording, each from its onset. They are parted by silence or by a new attack.
std::vector<Stretch> splitAtAttacks(Audio audio);

/// The notes of a slurred phrase, which only their pitch tells apart. One note comes back whole.
std::vector<Stretch> splitAtPitchChanges(Audio audio, Stretch phrase, const Checkpoint& checkpoint);

/// Mains hum has a pitch, but is far below the notes and never rises above the recording's background.
void dropHum(Audio audio, std::vector<Stretch>& sounds);

} // namespace timbrel::analysis
