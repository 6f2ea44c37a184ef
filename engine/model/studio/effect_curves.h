#pragma once

#include "engine/model/studio/effect.h"

#include <cmath>

// What the settings of the effects come to. The engine plays these and the editor draws them.

namespace timbrel {

/// From a sample to its driven form. Full scale is 1.
class DriveCurve {
public:
    DriveCurve(DriveShape shape, double amountDb);

    double operator()(double sample) const { return outputGain * shaped(shape_, inputGain * sample); }

    /// Each shape has a slope of 1 at 0. All are smooth, since a corner's harmonics would outrun
    /// oversampling.
    static double shaped(DriveShape shape, double x)
    {
        switch (shape) {
        case DriveShape::Soft:
            return x / std::sqrt(1 + x * x);
        case DriveShape::Warm: // The soft curve, off centre.
            return ((0.5 + x) / std::sqrt(1 + (0.5 + x) * (0.5 + x)) - 0.4472135954999579) *
                   1.3975424859373686;
        case DriveShape::Hard:
            return x / std::sqrt(std::sqrt(1 + x * x * x * x));
        case DriveShape::Fold:
            break;
        }
        return std::sin(x);
    }

    double inputGain;
    double outputGain; ///< Keeps a note of ordinary level at that level.

private:
    DriveShape shape_;
};

/// The corner of the low-pass that each echo passes. It is opened fully as damping nears 0.
double delayDampingHz(double damping);

/// How many times as fast as the bass the reverb decays at kReverbDampedHz.
double reverbTrebleSpeed(double damping);
inline constexpr double kReverbDampedHz = 8000;

/// How far the chorus's delay sways each way.
double chorusSwingMs(const EffectValues& values);

/// The middle of the phaser's notches, where `sweep` runs from -1 to 1.
double phaserCentreHz(const EffectValues& values, double sweep);
double phaserGainDb(const EffectValues& values, double sweep, double hz);

/// The gains that an effect's Mix gives. They keep the power, unless the two sounds are alike.
struct MixGains {
    explicit MixGains(double mix);
    double dry;
    double wet;
};

} // namespace timbrel
