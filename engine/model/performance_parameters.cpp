#include "engine/model/parameters.h"

namespace timbrel {

const ParamSpec kProcessorChannelSpec{.key = "processorChannels",
                                      .label = "Channel",
                                      .kind = ValueKind::Whole,
                                      .range = {1, kMaxParts},
                                      .initial = 1,
                                      .engines = Engines::Module,
                                      .help = "The MIDI channel that gets this processor's four voices."};

template <>
std::span<const Parameter<Part>> parametersOf()
{
    const Part defaults{};
    static const std::array table{
        parameterFor<&Part::volume>(
            defaults,
            {.key = "volume",
             .label = "Volume",
             .unit = Unit::Level,
             .range = {0, 1},
             .help = "The part's level. The module scales velocity by it, so 0 does not mute there."}),
        parameterFor<&Part::pan>(defaults, {.key = "pan",
                                            .label = "Pan",
                                            .unit = Unit::Level,
                                            .range = {-1, 1},
                                            .engines = Engines::Studio,
                                            .help = "The part's place from left to right."}),
        parameterFor<&Part::lowKey>(
            defaults, {.key = "lowKey",
                       .label = "Lowest key",
                       .unit = Unit::Key,
                       .range = {0, 127},
                       .help = "The bottom of the part's range. The module needs keyboard routing for it."}),
        parameterFor<&Part::highKey>(
            defaults, {.key = "highKey",
                       .label = "Highest key",
                       .unit = Unit::Key,
                       .range = {0, 127},
                       .help = "The top of the part's range. The module needs keyboard routing for it."}),
        parameterFor<&Part::transpose>(
            defaults, {.key = "transpose",
                       .label = "Transpose",
                       .unit = Unit::Semitones,
                       .range = {-48, 48},
                       .help = "Moves the part's notes up or down. A module on its own cannot do this."}),
    };
    return table;
}

template <>
std::span<const Parameter<Performance>> parametersOf()
{
    const Performance defaults{};
    static const std::array table{
        parameterFor<&Performance::haasMs>(
            defaults, {.key = "haasMs",
                       .label = "Haas delay",
                       .unit = Unit::Milliseconds,
                       .range = {0, 255},
                       .knobRange = Range{1, 25},
                       .engines = Engines::Module,
                       .help = "Widens the sound by delaying the right channel. The module takes 1 to 25."}),
        parameterFor<&Performance::keyboardRouting>(
            defaults, {.key = "keyboardRouting",
                       .label = "Keyboard routing",
                       .help = "Sends notes from any channel to every part whose range holds them."}),
    };
    return table;
}

template <>
std::span<const Parameter<PatchSet>> parametersOf()
{
    const PatchSet defaults{};
    static const std::array table{
        parameterFor<&PatchSet::performanceBank>(
            defaults, {.key = "performanceBank",
                       .label = "Performance bank",
                       .range = {0, 16383},
                       .help = "In this MIDI bank, a program change selects a performance."}),
        parameterFor<&PatchSet::patchBank>(
            defaults, {.key = "patchBank",
                       .label = "Patch bank",
                       .range = {0, 16383},
                       .help = "In this MIDI bank, a program change selects a single patch."}),
    };
    return table;
}

} // namespace timbrel
