#pragma once

#include "engine/conversion/sweep.h"
#include "engine/model/sound.h"

namespace timbrel::conversion {

struct Conversion {
    /// Named like the original. Its WaveSet and filter have no names yet.
    Instrument instrument;
    /// A sentence on what moves a note along the five waveforms.
    std::string sweptBy;
    /// A sentence for each thing that the module cannot keep.
    std::vector<std::string> losses;
};

/// Makes a patch that the module can play from one with another source, by measuring the source in
/// every sector and layer at five points of the sweep. Throws Error if the patch already is a WaveSet,
/// cannot be swept like this, or is silent. Any thread but the audio thread.
Conversion convertToWaveSet(const Instrument& instrument, const Sweep& sweep);

} // namespace timbrel::conversion
