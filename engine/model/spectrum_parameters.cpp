#include "engine/model/parameters.h"

namespace timbrel {

const ParamSpec kHarmonicLevelSpec{.key = "waveforms",
                                   .label = "Level",
                                   .unit = Unit::Level,
                                   .range = {0, 1},
                                   .help = "The level of one harmonic of one waveform."};

const ParamSpec kBandGainSpec{.key = "gainsDb",
                              .label = "Gain",
                              .unit = Unit::Decibels,
                              .range = {-120, 48},
                              .knobRange = Range{-12, 12},
                              .help = "The gain of one third-octave band, against the highest band."};

template <>
std::span<const Parameter<WaveSet>> parametersOf()
{
    const WaveSet defaults{};
    static const std::array table{
        parameterFor<&WaveSet::intensitySource>(
            defaults,
            {.key = "intensitySource",
             .label = "Intensity from",
             .choices = controllerChoices(),
             .help = "What moves a note through the three layers. With none, only the first plays."}),
    };
    return table;
}

template <>
std::span<const Parameter<BodyFilter>> parametersOf()
{
    static constexpr Choice slopes[] = {{"safe", "Safe"}, {"original", "Original"}};
    const BodyFilter defaults{};
    static const std::array table{
        parameterFor<&BodyFilter::slopes>(
            defaults,
            {.key = "slopes",
             .label = "Slopes",
             .choices = slopes,
             .engines = Engines::Module,
             .help = "Safe slopes never wrap on the module. Original ones are the original editor's."}),
    };
    return table;
}

} // namespace timbrel
