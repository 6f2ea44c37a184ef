#pragma once

#include "engine/studio/sources/wave_set/harmonics.h"

namespace timbrel::studio {

/// The gain of each harmonic: the body filter, fading to nothing just below half the sample rate.
///
/// The body's curve is straight between its bands. So each gain is a straight line in the fundamental until
/// some harmonic crosses into another band, and vibrato mostly just moves along these lines.
class HarmonicGains {
public:
    using Body = std::array<double, kBandCount>;

    /// The next tune() has another body or scale.
    void forget() { highestHz_ = -1; }

    /// Returns whether any gain may have changed.
    bool tune(const Body& body, float scale, double fundamentalHz, double rateHz);

    const GainLines& lines() const { return lines_; }
    /// How many harmonics lie below the end of the fade.
    int audibleCount() const { return audibleCount_; }

private:
    void drawLines(const Body& body, float scale, double fundamentalHz);

    double originHz_ = 0;
    double lowestHz_ = 0; ///< The lines hold from here to the next.
    double highestHz_ = -1;
    bool isLevel_ = true; ///< No line slopes.
    int audibleCount_ = 0;
    GainLines lines_;
};

} // namespace timbrel::studio
