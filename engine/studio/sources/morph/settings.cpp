#include "engine/studio/sources/morph/settings.h"

#include "engine/studio/sources/morph/parameters.h"

namespace timbrel::studio::morph {

Blend blendOf(const SourceParameters& parameters)
{
    const Values<Param> values(parameters);
    Blend blend{values[Param::WaveX], values[Param::WaveY], values[Param::Volume]};
    // Modulation carries a phase on round the circle.
    for (const Wave wave : kWaves)
        blend.phaseTurns[wave] = parameters[indexOf(Param::SinePhase) + indexOf(wave)] / 360.0;
    return blend;
}

Degrees degreesOf(const SourceParameters& parameters)
{
    const Values<Param> values(parameters);
    return degreesOf(values.as<Scale>(Param::Scale), values.as<Degrees>(Param::CustomScale));
}

double targetHz(const SourceParameters& parameters, double noteHz, double a4Hz)
{
    const Values<Param> values(parameters);
    double hz =
        noteHz * std::exp2(values[Param::Octave] - specOf(Param::Octave).initial + values[Param::Coarse]);
    if (values.isOn(Param::Snap))
        hz = snapped(hz, degreesOf(parameters), keyNoteHz(values.as<int>(Param::Key), a4Hz));
    return hz * std::exp2(values[Param::Fine] / 12);
}

} // namespace timbrel::studio::morph
