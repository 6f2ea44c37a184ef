#include "engine/studio/sources/sieve/settings.h"

#include "engine/studio/sources/sieve/parameters.h"

#include <cmath>

namespace timbrel::studio::sieve {

double pitchRatioOf(double octaves, int pitchSteps)
{
    constexpr double kStepsPerOctave[] = {0, 12, 1};
    const double steps = kStepsPerOctave[pitchSteps];
    octaves = specOf(Param::Pitch).constrain(octaves);
    return std::exp2(steps > 0 ? std::round(octaves * steps) / steps : octaves);
}

Settings settingsOf(const SourceParameters& parameters, double tempoBpm)
{
    const Values<Param> values(parameters);
    Settings settings{
        .pitchRatio = pitchRatioOf(values.unlimited(Param::Pitch), values.as<int>(Param::PitchSteps)),
        .shape = {.partials = values.unlimited(Param::Partials),
                  .tilt = values.unlimited(Param::Tilt),
                  .sieve = values.unlimited(Param::Sieve)},
        .stretch =
            steppedStretch(values.unlimited(Param::Stretch), values.as<StretchSteps>(Param::StretchSteps)),
        .fmDepth = std::exp2(5 * values[Param::FmAmount]) - 1,
        .ampSource = values.as<ModSource>(Param::AmpSource),
        .ampController = values.as<int>(Param::AmpController),
        .travel = {.order = values.as<Order>(Param::Order)},
        .emptyOnReset = values.isOn(Param::EmptyOnReset),
        .stereo = values.as<Stereo>(Param::Stereo),
        .rootLevel = values[Param::RootLevel],
    };
    (settings.ampSource == ModSource::None ? settings.shape.comb : settings.travel.delay) =
        values[Param::Delay];
    if (const int source = values.as<int>(Param::FmSource); source > 0)
        settings.fmLfo = kLfoIds[source - 1];
    if (values.isOn(Param::Clocked))
        settings.travel.clockSeconds = beatsOfClockPeriod(values.as<int>(Param::ClockPeriod)) * 60 / tempoBpm;
    if (values.isOn(Param::Sync))
        settings.syncRatio = values[Param::SyncRatio];
    return settings;
}

} // namespace timbrel::studio::sieve
