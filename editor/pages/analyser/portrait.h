#pragma once

#include "engine/analysis/signal/mel_bands.h"

namespace timbrel::editor {

/// Fine enough to part the harmonics of a bass note, so that partials and noise look different.
inline constexpr analysis::MelScale kPortraitScale{4096, 320};

/// One sounding note, as the analyser's page draws and plays it. The recording and the result are each
/// brought to the same loudness, so that only their timbre and shape differ.
struct Portrait {
    explicit Portrait(analysis::Audio audio);

    analysis::Audio audio() const { return {samples, analysis::kAnalysisRateHz}; }

    std::vector<float> samples;
    analysis::Curve levelDb;    ///< 0 is the loudest 100 ms.
    analysis::Table spectrumDb; ///< On the same scale.
};

} // namespace timbrel::editor
