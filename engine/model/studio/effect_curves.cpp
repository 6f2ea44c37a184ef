#include "engine/model/studio/effect_curves.h"

#include "engine/model/units.h"

#include <complex>
#include <numbers>

namespace timbrel {

DriveCurve::DriveCurve(DriveShape shape, double amountDb) : inputGain(4 * dbToGain(amountDb)), shape_(shape)
{
    constexpr double kOrdinaryLevel = 0.07;
    outputGain = kOrdinaryLevel / shaped(DriveShape::Soft, inputGain * kOrdinaryLevel);
}

double delayDampingHz(double damping)
{
    return 20000 * std::exp2(-5 * damping);
}

double reverbTrebleSpeed(double damping)
{
    return 1 + 6 * damping * damping;
}

double chorusSwingMs(const EffectValues& values)
{
    return values[ChorusParam::Depth] * std::min(0.75 * values[ChorusParam::Delay], 5.0);
}

double phaserCentreHz(const EffectValues& values, double sweep)
{
    return values[PhaserParam::Centre] * std::exp2(2.5 * values[PhaserParam::Depth] * sweep);
}

double phaserGainDb(const EffectValues& values, double sweep, double hz)
{
    const std::complex<double> turned =
        std::polar(1.0, -4 * values[PhaserParam::Stages] * std::atan(hz / phaserCentreHz(values, sweep)));
    const double feedback = values[PhaserParam::Feedback];
    const MixGains mix(values[PhaserParam::Mix]);
    return gainToDb(std::abs(mix.dry + mix.wet * std::sqrt(1 - feedback * feedback) * turned /
                                           (1.0 - feedback * turned)));
}

MixGains::MixGains(double mix)
    : dry(std::sin(std::numbers::pi / 2 * (1 - mix))), wet(std::sin(std::numbers::pi / 2 * mix))
{
}

} // namespace timbrel
