#pragma once

#include "engine/studio/sources/partials/levels.h"
#include "engine/studio/sources/partials/shaping.h"

namespace timbrel::studio::partials {

/// Whatever colours a note apart from time.
struct Colour {
    float noteHz = 440;
    float zoneHz = 440; ///< The pitch that the zones have as they are.
    float tiltDb = 0;
    float oddEven = 0;
    float stretch = 0;
    float formantOctaves = 0;
    float formantHold = 0;
    float noiseGain = 1;
    float partialCount = kMaxPartials;
    float morph = 0;
    float jitterDb = 0;
    std::uint32_t jitterSeed = 0;

    bool operator==(const Colour&) const = default;
};

/// Turns a Colour into a ratio and a gain for each line, at about the loudness that they had.
class Shaper {
public:
    /// The lines are new, so the next shape() may not be skipped.
    void forget() { known_ = false; }

    /// Does nothing unless the colour has changed in a way that counts. `morphTo` is aligned, or null.
    void shape(const Colour& colour, const Blend& blend, const Blend* morphTo, const OctaveCurve* body,
               PerLine<float>& ratios);

    /// Transposes the noise, with the formants, by moving its amplitudes across the bands.
    void shiftNoise(PerLine<float>& amplitudes) const;

    const PerLine<float>& gains() const { return gains_; }
    /// From this line on, the gains are 0.
    int lineCount() const { return lineCount_; }
    float makeUp() const { return makeUp_; }

private:
    bool isCurrent(Colour colour, bool hasBody) const;
    void mapNoise(float octaves);

    Colour colour_;
    bool known_ = false;
    int lineCount_ = 0;
    float makeUp_ = 1;
    float noiseOctaves_ = 0;
    NoiseShift noiseShift_;
    PerLine<float> gains_;
};

} // namespace timbrel::studio::partials
