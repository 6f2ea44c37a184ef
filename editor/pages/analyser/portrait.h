#pragma once

#include "engine/analysis/signal/audio.h"
#include "engine/model/wave_set.h"

namespace timbrel::editor {

/// One sounding note, as the analyser's page draws and plays it. The recording and the result are each
/// brought to the same loudness, so that only their timbre and shape differ.
struct Portrait {
    Portrait(analysis::Audio audio, double pitchHz);

    analysis::Audio audio() const { return {samples, rateHz}; }

    std::vector<float> samples;
    double rateHz;
    analysis::Curve levelDb;           ///< 0 is the loudest 100 ms.
    std::vector<Spectrum> harmonicsDb; ///< On the same scale, one for each frame of the measure.
};

} // namespace timbrel::editor
