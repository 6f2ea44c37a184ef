#include "engine/model/parameters.h"

namespace timbrel {

template <>
std::span<const Parameter<Section>> parametersOf()
{
    static constexpr Choice transients[] = {{"none", "None"},
                                            {"hammer1", "Hammer 1"},
                                            {"hammer2", "Hammer 2"},
                                            {"hammer3", "Hammer 3"},
                                            {"hammer4", "Hammer 4"},
                                            {"bowScrape1", "Bow scrape 1"},
                                            {"bowScrape2", "Bow scrape 2"},
                                            {"keyUp", "Key up"},
                                            {"keyClick", "Key click"},
                                            {"stringVeryLong", "String, very long"},
                                            {"stringLong", "String, long"},
                                            {"stringMedium", "String, medium"},
                                            {"stringShort", "String, short"},
                                            {"stringVeryShort", "String, very short"},
                                            {"filteredStringVeryLong", "Filtered string, very long"},
                                            {"filteredStringLong", "Filtered string, long"},
                                            {"filteredStringMedium", "Filtered string, medium"},
                                            {"filteredStringShort", "Filtered string, short"},
                                            {"filteredStringVeryShort", "Filtered string, very short"}};
    const Section defaults{};
    static const std::array table{
        parameterFor<&Section::lengthMs>(
            defaults, {.key = "lengthMs",
                       .label = "Time",
                       .unit = Unit::Milliseconds,
                       .range = {0, 65535},
                       .knobRange = Range{0, 10000},
                       .taper = &kCubicTaper,
                       .help = "How long the section lasts. At 0 it never ends by itself."}),
        parameterFor<&Section::lengthUpPercent>(
            defaults, {.key = "lengthUpPercent",
                       .label = "Time above split",
                       .unit = Unit::PercentPerSemitone,
                       .range = {-1e6, 1e6},
                       .knobRange = Range{-10, 10},
                       .taper = &kCubicTaper,
                       .help = "Lengthens the section for each semitone above the split key."}),
        parameterFor<&Section::lengthDownPercent>(
            defaults, {.key = "lengthDownPercent",
                       .label = "Time below split",
                       .unit = Unit::PercentPerSemitone,
                       .range = {-1e6, 1e6},
                       .knobRange = Range{-10, 10},
                       .taper = &kCubicTaper,
                       .help = "Lengthens the section for each semitone below the split key."}),
        parameterFor<&Section::transient>(
            defaults, {.key = "transient",
                       .label = "Transient",
                       .choices = transients,
                       .help = "A noise that starts with the section, or in the attack a plucked string."}),
        parameterFor<&Section::loopTransient>(defaults,
                                              {.key = "loopTransient",
                                               .label = "Loop transient",
                                               .help = "Repeats the transient until the section ends."}),
    };
    return table;
}

template <>
std::span<const Parameter<Envelope>> parametersOf()
{
    const Envelope defaults{};
    static const std::array table{
        parameterFor<&Envelope::initial>(defaults, {.key = "initial",
                                                    .label = "Start level",
                                                    .unit = Unit::Level,
                                                    .range = {0, 1},
                                                    .help = "Where the envelope stands when a note starts."}),
        parameterFor<&Envelope::gainSource>(defaults,
                                            {.key = "gainSource",
                                             .label = "Scaled by",
                                             .choices = controllerChoices(),
                                             .help = "A controller that scales the whole envelope."}),
    };
    return table;
}

template <>
std::span<const Parameter<Segment>> parametersOf()
{
    static constexpr Choice shapes[] = {
        {"hold", "Hold"}, {"linear", "Linear"}, {"exponential", "Exponential"}};
    const Segment defaults{};
    static const std::array table{
        parameterFor<&Segment::shape>(defaults,
                                      {.key = "shape",
                                       .label = "Curve",
                                       .choices = shapes,
                                       .help = "How the level moves towards its target during the section."}),
        parameterFor<&Segment::target>(defaults, {.key = "target",
                                                  .label = "Target",
                                                  .unit = Unit::Level,
                                                  .range = {0, 1},
                                                  .help = "The level that the envelope heads for."}),
        parameterFor<&Segment::timeMs>(
            defaults,
            {.key = "timeMs",
             .label = "Ramp time",
             .unit = Unit::Milliseconds,
             .range = {0, kStillMs},
             .knobRange = Range{0, 20000},
             .taper = &kCubicTaper,
             .help = "Linear: the time from 0 to 100 %. Exponential: the time to cover 63 % of the way."}),
        parameterFor<&Segment::targetUp>(
            defaults, {.key = "targetUp",
                       .label = "Target above split",
                       .unit = Unit::LevelPerSemitone,
                       .range = {-0.51, 0.51},
                       .knobRange = Range{-0.05, 0.05},
                       .taper = &kCubicTaper,
                       .help = "Raises the target for each semitone above the split key."}),
        parameterFor<&Segment::targetDown>(
            defaults, {.key = "targetDown",
                       .label = "Target below split",
                       .unit = Unit::LevelPerSemitone,
                       .range = {-0.51, 0.51},
                       .knobRange = Range{-0.05, 0.05},
                       .taper = &kCubicTaper,
                       .help = "Raises the target for each semitone below the split key."}),
        parameterFor<&Segment::speedUpPercent>(
            defaults, {.key = "speedUpPercent",
                       .label = "Speed above split",
                       .unit = Unit::PercentPerSemitone,
                       .range = {-1e6, 1e6},
                       .knobRange = Range{-10, 10},
                       .taper = &kCubicTaper,
                       .help = "Speeds the ramp up for each semitone above the split key."}),
        parameterFor<&Segment::speedDownPercent>(
            defaults, {.key = "speedDownPercent",
                       .label = "Speed below split",
                       .unit = Unit::PercentPerSemitone,
                       .range = {-1e6, 1e6},
                       .knobRange = Range{-10, 10},
                       .taper = &kCubicTaper,
                       .help = "Speeds the ramp up for each semitone below the split key."}),
    };
    return table;
}

template <>
std::span<const Parameter<Lfo>> parametersOf()
{
    static constexpr Choice waves[] = {
        {"sine", "Sine"}, {"square", "Square"}, {"triangle", "Triangle"}, {"saw", "Saw"}, {"drift", "Drift"}};
    const Lfo defaults{};
    static const std::array table{
        parameterFor<&Lfo::enabled>(
            defaults, {.key = "enabled",
                       .label = "On",
                       .help = "Switches the LFO on. Its depth envelope sets how much it does."}),
        parameterFor<&Lfo::wave>(defaults, {.key = "wave",
                                            .label = "Wave",
                                            .choices = waves,
                                            .help = "The shape of one cycle. Drift wanders at random."}),
        parameterFor<&Lfo::rateHz>(
            defaults, {.key = "rateHz",
                       .label = "Rate",
                       .unit = Unit::Hertz,
                       .range = {0, 1000},
                       .knobRange = Range{0, 30},
                       .taper = &kCubicTaper,
                       .help = "Cycles per second. On the module only tremolo goes past 100 Hz."}),
        parameterFor<&Lfo::rateSource>(defaults, {.key = "rateSource",
                                                  .label = "Rate from",
                                                  .choices = controllerChoices(),
                                                  .help = "A controller that scales the rate."}),
        parameterFor<&Lfo::depthSource>(defaults, {.key = "depthSource",
                                                   .label = "Depth from",
                                                   .choices = controllerChoices(),
                                                   .help = "A controller that scales the depth."}),
    };
    return table;
}

} // namespace timbrel
