#pragma once

#include "engine/model/sound.h"

#include <random>

namespace timbrel::test {

/// Any valid WaveSet patch, with the ends of each range and the module's reserved words made likely.
Instrument randomInstrument(std::mt19937& random);

/// Organ on channel 1 and Pluck, a string, on channel 2 in "Duo"; Pluck alone in "Solo".
Library smallLibrary();

} // namespace timbrel::test
