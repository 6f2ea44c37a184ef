#pragma once

// The way back from the wire, for importing. Each value is the shortest decimal that gives its word again.

#include "engine/model/sound.h"
#include "engine/module/words.h"

namespace timbrel::link {

/// Without a name, WaveSet or filter. A word that holds none of its choices becomes the choice that the
/// module takes it for, and key scaling of a length or rate of 0 is lost.
Patch patchFromWords(const module::PatchWords& words);

WaveSet waveSetFromWords(const module::WaveSetWords& words);

/// With the original editor's slopes. One of the levels must be 65535: it gets `highestDb`.
BodyFilter filterFromLevels(const std::array<module::Word, kBandCount>& levels, double highestDb);

double levelFromByte(int byte);

} // namespace timbrel::link
