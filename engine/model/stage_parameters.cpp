#include "engine/model/parameters.h"

namespace timbrel {

template <>
std::span<const Parameter<Stage>> parametersOf()
{
    static constexpr Choice zones[] = {{"off", "Off"}, {"lower", "Lower zone"}, {"upper", "Upper zone"}};
    const Stage defaults{};
    static const std::array table{
        parameterFor<&Stage::volumeDb>(defaults,
                                       {.key = "volumeDb",
                                        .label = "Volume",
                                        .unit = Unit::Decibels,
                                        .range = {-60, 0},
                                        .help = "The master volume, after the engine and the reverb."}),
        parameterFor<&Stage::reverbMix>(
            defaults, {.key = "reverbMix",
                       .label = "Reverb",
                       .unit = Unit::Level,
                       .range = {0, 1},
                       .help = "How much reverb follows either engine. The hardware has none."}),
        parameterFor<&Stage::reverbSize>(defaults, {.key = "reverbSize",
                                                    .label = "Size",
                                                    .unit = Unit::Level,
                                                    .range = {0, 1},
                                                    .help = "The size of the room."}),
        parameterFor<&Stage::reverbDecaySeconds>(defaults,
                                                 {.key = "reverbDecaySeconds",
                                                  .label = "Decay",
                                                  .unit = Unit::Seconds,
                                                  .range = {0.2, 20},
                                                  .taper = &kLogTaper,
                                                  .help = "The time in which the reverb falls by 60 dB."}),
        parameterFor<&Stage::reverbDamping>(defaults, {.key = "reverbDamping",
                                                       .label = "Damping",
                                                       .unit = Unit::Level,
                                                       .range = {0, 1},
                                                       .help = "How much sooner the treble dies away."}),
        parameterFor<&Stage::tuningHz>(defaults, {.key = "tuningHz",
                                                  .label = "Master tuning",
                                                  .unit = Unit::Hertz,
                                                  .range = {400, 480},
                                                  .engines = Engines::Studio,
                                                  .help = "The pitch of A4."}),
        parameterFor<&Stage::tempoBpm>(defaults,
                                       {.key = "tempoBpm",
                                        .label = "Tempo",
                                        .unit = Unit::BeatsPerMinute,
                                        .range = {20, 300},
                                        .engines = Engines::Studio,
                                        .help = "The tempo of clocked sources while no MIDI clock arrives."}),
        parameterFor<&Stage::mpeZone>(defaults,
                                      {.key = "mpeZone",
                                       .label = "MPE",
                                       .choices = zones,
                                       .engines = Engines::Studio,
                                       .help = "For an MPE controller that does not announce its zone."}),
    };
    return table;
}

} // namespace timbrel
