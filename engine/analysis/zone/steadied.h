#pragma once

#include "engine/analysis/signal/audio.h"

namespace timbrel::analysis {

/// A note played faster and slower against its own pitch curve, so that its partials stand still. Vibrato
/// would smear the upper ones.
class Steadied {
public:
    /// An empty curve leaves the note as it is.
    Steadied(Audio audio, const Curve& pitchCents);

    Audio audio() const { return {samples_, rateHz_}; }

    /// Where a moment of the recording now lies.
    double secondsOf(double recordedSeconds) const;

    /// How much higher the recording was at that moment.
    double ratioAt(double recordedSeconds) const;

private:
    std::vector<float> samples_;
    double rateHz_;
    Curve pitchCents_;
    Curve lead_; ///< How far the steadied time is ahead.
};

} // namespace timbrel::analysis
