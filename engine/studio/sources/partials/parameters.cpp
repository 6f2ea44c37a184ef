#include "engine/studio/sources/partials/parameters.h"

#include "engine/model/partial_zone.h"
#include "engine/model/studio/specs.h"

#include <iterator>

namespace timbrel::studio::partials {

std::span<const ParamSpec> parameters()
{
    static constexpr ParamSpec specs[] = {
        continuous(
            {.key = "position",
             .label = "Position",
             .unit = Unit::Level,
             .help = "Moves the note on through its frames. With the speed at 0, it picks the moment."}),
        continuous({.key = "speed",
                    .label = "Speed",
                    .unit = Unit::Level,
                    .range = {0, 8},
                    .taper = &kCubicTaper,
                    .initial = 1,
                    .help = "How fast the note runs through its frames, at the same pitch. 0 freezes it."}),
        continuous({.key = "tiltDb",
                    .label = "Tilt",
                    .unit = Unit::Decibels,
                    .range = {-12, 12},
                    .help = "Darker or brighter, by this much for each octave, at about the same loudness."}),
        continuous(
            {.key = "oddEven",
             .label = "Odd / even",
             .unit = Unit::Level,
             .range = {-1, 1},
             .help = "Left leaves the odd harmonics. Right leaves the even ones and the fundamental."}),
        continuous({.key = "stretch",
                    .label = "Stretch",
                    .unit = Unit::Level,
                    .range = {-1, 1},
                    .help = "Left pulls every partial onto a harmonic. Right spreads them as in a bell."}),
        continuous({.key = "formantSemitones",
                    .label = "Formant",
                    .unit = Unit::Semitones,
                    .range = {-24, 24},
                    .help = "Moves the resonances and not the pitch: a larger or a smaller instrument."}),
        continuous(
            {.key = "formantHold",
             .label = "Anchor",
             .unit = Unit::Level,
             .help = "Keeps the resonances where they were recorded, under bend, vibrato and far keys."}),
        continuous({.key = "trebleDecay",
                    .label = "Hi decay",
                    .unit = Unit::Level,
                    .range = {-1, 1},
                    .help = "Left lets the upper partials ring on. Right makes them die sooner."}),
        continuous(
            {.key = "damping",
             .label = "Damping",
             .unit = Unit::Level,
             .initial = 0.25,
             .help = "How much faster the upper partials die than the fundamental once the key is up."}),
        continuous({.key = "noiseDb",
                    .label = "Noise",
                    .unit = Unit::Decibels,
                    .range = {-48, 24},
                    .help = "The level of the breath, bow or hammer. Fully left is none."}),
        continuous({.key = "partials",
                    .label = "Partials",
                    .range = {1, kMaxPartials},
                    .taper = &kLogTaper,
                    .initial = kMaxPartials,
                    .help = "How many partials sound, counted from the lowest."}),
        continuous(
            {.key = "spread",
             .label = "Spread",
             .unit = Unit::Level,
             .help = "Fans the partials out between left and right. Their sum to mono keeps its timbre."}),
        continuous({.key = "morph",
                    .label = "Morph",
                    .unit = Unit::Level,
                    .help = "Turns the note into the patch's second PartialSet, partial by partial."}),
        continuous(
            {.key = "dynamics",
             .label = "Dynamics",
             .unit = Unit::Level,
             .range = {-1, 1},
             .help = "Moves the note towards the zones of softer or harder playing, even while it sounds."}),
        continuous({.key = "pitchCurve",
                    .label = "Vibrato",
                    .unit = Unit::Level,
                    .range = {0, 2},
                    .initial = 1,
                    .help = "How much of the recorded drift and vibrato is played."}),
        continuous({.key = "variation",
                    .label = "Variation",
                    .unit = Unit::Level,
                    .initial = 0.2,
                    .help = "How much one strike differs from the next, in colour, pace and tuning."}),
        continuous({.key = "scatter",
                    .label = "Scatter",
                    .unit = Unit::Level,
                    .initial = 1,
                    .help = "How far out of step the partials start. At 0 a saw has the shape of a saw."}),
    };
    static_assert(std::size(specs) == static_cast<std::size_t>(Param::Scatter) + 1);
    return specs;
}

const ParamSpec& specOf(Param parameter)
{
    return parameters()[static_cast<std::size_t>(parameter)];
}

} // namespace timbrel::studio::partials
