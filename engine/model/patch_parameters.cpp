#include "engine/model/parameters.h"

namespace timbrel {

template <>
std::span<const Parameter<Patch>> parametersOf() // NOLINT(readability-function-size): it is one table.
{
    static constexpr Choice detuneModes[] = {{"cents", "Cents"}, {"hertz", "Hertz"}};
    static constexpr Choice velocityCurves[] = {{"module", "Module (10 dB)"},
                                                {"accented", "Accented"},
                                                {"gentle", "Gentle (5 dB)"},
                                                {"squareLaw", "Square law (23 dB)"},
                                                {"fixed", "Fixed"}};
    static constexpr Choice voiceModes[] = {{"poly", "Poly"}, {"mono", "Mono"}, {"legato", "Mono legato"}};
    const Patch defaults{};
    static const std::array table{
        parameterFor<&Patch::gainDb>(defaults, {.key = "gainDb",
                                                .label = "Gain",
                                                .unit = Unit::Decibels,
                                                .range = {-60, 24},
                                                .knobRange = Range{-30, 12},
                                                .help = "Level of the harmonics. Too much makes the module's "
                                                        "wavetable wrap, or its limiter click."}),
        parameterFor<&Patch::makeUpDb>(
            defaults,
            {.key = "makeUpDb",
             .label = "Make-up",
             .unit = Unit::Decibels,
             .range = {-24, 24},
             .knobRange = Range{-12, 12},
             .help = "Level of the whole sound on the computer. It comes after the module's limiter, so "
                     "it gives back what a safe gain takes. The hardware does not get it."}),
        parameterFor<&Patch::oscillators>(defaults,
                                          {.key = "oscillators",
                                           .label = "Oscillators",
                                           .range = {1, 2},
                                           .help = "A second oscillator plays the same waveform, detuned."}),
        parameterFor<&Patch::detuneMode>(
            defaults, {.key = "detuneMode",
                       .label = "Detune in",
                       .choices = detuneModes,
                       .help = "Cents beat faster on high notes; hertz beat evenly on all."}),
        parameterFor<&Patch::detune1Cents>(defaults,
                                           {.key = "detune1Cents",
                                            .label = "Detune 1",
                                            .unit = Unit::Cents,
                                            .range = {0, 100},
                                            .taper = &kCubicTaper,
                                            .help = "Raises the first oscillator, when detuning in cents."}),
        parameterFor<&Patch::detune2Cents>(defaults,
                                           {.key = "detune2Cents",
                                            .label = "Detune 2",
                                            .unit = Unit::Cents,
                                            .range = {0, 100},
                                            .taper = &kCubicTaper,
                                            .help = "Raises the second oscillator, when detuning in cents."}),
        parameterFor<&Patch::detune1Hz>(
            defaults,
            {.key = "detune1Hz",
             .label = "Detune 1",
             .unit = Unit::Hertz,
             .range = {-20834, 41667},
             .knobRange = Range{0, 20},
             .taper = &kCubicTaper,
             .help = "Shifts the first oscillator, when detuning in hertz. The module's step is 0.64 Hz."}),
        parameterFor<&Patch::detune2Hz>(
            defaults,
            {.key = "detune2Hz",
             .label = "Detune 2",
             .unit = Unit::Hertz,
             .range = {-20834, 41667},
             .knobRange = Range{0, 20},
             .taper = &kCubicTaper,
             .help = "Shifts the second oscillator, when detuning in hertz. The module's step is 0.64 Hz."}),
        parameterFor<&Patch::randomDetuneCents>(defaults,
                                                {.key = "randomDetuneCents",
                                                 .label = "Random detune",
                                                 .unit = Unit::Cents,
                                                 .range = {0, 100},
                                                 .taper = &kCubicTaper,
                                                 .help = "Each note is out of tune by up to this much."}),
        parameterFor<&Patch::alternateDetuneCents>(
            defaults, {.key = "alternateDetuneCents",
                       .label = "Alternate detune",
                       .unit = Unit::Cents,
                       .range = {0, 100},
                       .taper = &kCubicTaper,
                       .help = "Odd keys are sharp and even keys flat. Replaces random detune."}),
        parameterFor<&Patch::glide>(
            defaults, {.key = "glide",
                       .label = "Portamento",
                       .help = "Notes slide to their pitch. On the module this switches pitch bend off."}),
        parameterFor<&Patch::glideHzPerSecond>(defaults, {.key = "glideHzPerSecond",
                                                          .label = "Glide speed",
                                                          .unit = Unit::HertzPerSecond,
                                                          .range = {0, 4'167'000},
                                                          .knobRange = Range{50, 50000},
                                                          .taper = &kLogTaper,
                                                          .help = "How fast the pitch slides."}),
        parameterFor<&Patch::glideStartHz>(
            defaults, {.key = "glideStartHz",
                       .label = "Glide start",
                       .unit = Unit::Hertz,
                       .range = {0, 41667},
                       .knobRange = Range{20, 5000},
                       .taper = &kLogTaper,
                       .engines = Engines::Module,
                       .help = "The module glides from this pitch. Studio glides from the previous note."}),
        parameterFor<&Patch::legato>(defaults,
                                     {.key = "legato",
                                      .label = "Legato",
                                      .help = "A note that overlaps another skips the attack section."}),
        parameterFor<&Patch::splitKey>(defaults, {.key = "splitKey",
                                                  .label = "Split key",
                                                  .unit = Unit::Key,
                                                  .range = {0, 127},
                                                  .help = "Key scaling works outwards from this key."}),
        parameterFor<&Patch::velocityCurve>(
            defaults, {.key = "velocityCurve",
                       .label = "Velocity curve",
                       .choices = velocityCurves,
                       .engines = Engines::Studio,
                       .help = "How velocity sets the level. The module always uses its own curve."}),
        parameterFor<&Patch::voiceMode>(
            defaults, {.key = "voiceMode",
                       .label = "Voices",
                       .choices = voiceModes,
                       .engines = Engines::Studio,
                       .help = "Mono restarts the envelopes on every note; legato only after a gap."}),
        parameterFor<&Patch::bendSemitones>(
            defaults, {.key = "bendSemitones",
                       .label = "Bend range",
                       .unit = Unit::Semitones,
                       .range = {0, 48},
                       .knobRange = Range{0, 24},
                       .engines = Engines::Studio,
                       .help = "How far the pitch wheel bends, until MIDI sets another range."}),
    };
    return table;
}

template <>
std::span<const Parameter<ModRoute>> parametersOf()
{
    const ModRoute defaults{};
    static const std::array table{
        parameterFor<&ModRoute::source>(defaults, {.key = "source",
                                                   .label = "Source",
                                                   .choices = modSourceChoices(),
                                                   .engines = Engines::Studio,
                                                   .help = "What moves the parameter."}),
        parameterFor<&ModRoute::via>(defaults, {.key = "via",
                                                .label = "Via",
                                                .choices = modSourceChoices(),
                                                .engines = Engines::Studio,
                                                .help = "A second source that scales the first."}),
        parameterFor<&ModRoute::controller>(defaults,
                                            {.key = "controller",
                                             .label = "Controller",
                                             .range = {0, 119},
                                             .engines = Engines::Studio,
                                             .help = "The CC number that Other controller stands for."}),
        parameterFor<&ModRoute::depth>(
            defaults, {.key = "depth",
                       .label = "Depth",
                       .unit = Unit::Level,
                       .range = {-1, 1},
                       .engines = Engines::Studio,
                       .help = "How far the parameter moves, as a share of its knob's travel."}),
    };
    return table;
}

} // namespace timbrel
