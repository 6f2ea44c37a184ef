#include "engine/studio/sources/sieve/parameters.h"

#include "engine/model/parameters.h"
#include "engine/model/studio/specs.h"

#include <cmath>

namespace timbrel::studio::sieve {
namespace {

/// One side of the Sieve knob: scale * (2^(octaves * k) - 1), where k is -1..1.
struct SieveCurve {
    double scale;
    double octaves;
};
constexpr SieveCurve kUpwards{0.876713, 2.74508};
constexpr SieveCurve kDownwards{31.0238, 4.92282};

// The small primes, which remove the most partials, get the most travel in both directions.
constexpr Taper kSieveTaper{
    [](double position, double, double) {
        const double k = 2 * position - 1;
        const SieveCurve curve = k > 0 ? kUpwards : kDownwards;
        return curve.scale * (std::exp2(curve.octaves * k) - 1);
    },
    [](double value, double, double) {
        const SieveCurve curve = value > 0 ? kUpwards : kDownwards;
        return (std::log2(std::max(value / curve.scale + 1, 1e-9)) / curve.octaves + 1) / 2;
    }};

constexpr Choice kPitchSteps[] = {{"free", "Free"}, {"semitone", "Semitones"}, {"octave", "Octaves"}};
constexpr Choice kStretchSteps[] = {{"free", "Free"}, {"consonant", "Consonant"}, {"harmonic", "Harmonic"}};
constexpr Choice kFmSources[] = {{"root", "Root"},
                                 {"tremoloLfo", "Tremolo LFO"},
                                 {"vibratoLfo", "Vibrato LFO"},
                                 {"morphLfo", "Morph LFO"}};
constexpr Choice kOrders[] = {
    {"lowToHigh", "Low to high"}, {"highToLow", "High to low"}, {"random", "Random"}};
constexpr Choice kClockPeriods[] = {{"1/16", "1/16"}, {"1/8", "1/8"}, {"1/4", "1/4"}, {"1/2", "1/2"},
                                    {"1/1", "1/1"},   {"2/1", "2/1"}, {"4/1", "4/1"}};
constexpr Choice kStereoModes[] = {{"mono", "Mono"}, {"soft", "Soft"}, {"hard", "Hard"}};

} // namespace

std::span<const ParamSpec> parameters()
{
    static const std::array table{
        continuous(
            {.key = "pitchOctaves",
             .label = "Pitch",
             .unit = Unit::Octaves,
             .range = {-6, 3},
             .help = "Shifts the fundamental. Far down, the partials are heard as the notes of a chord."}),
        choice("pitchSteps", "Pitch steps", kPitchSteps,
               "Rounds the Pitch knob, never the note or its bend."),
        continuous({.key = "partials",
                    .label = "Partials",
                    .range = {1, 128},
                    .taper = &kLogTaper,
                    .initial = 32,
                    .help = "How many sines sound. A fraction fades the last one in."}),
        continuous(
            {.key = "tilt",
             .label = "Tilt",
             .range = {-1, 1},
             .initial = -0.5,
             .help = "Below 0 the partials fall away, at -0.5 like a saw's. Above 0 the lowest drop out."}),
        continuous(
            {.key = "stretch",
             .label = "Stretch",
             .range = {-2, 2},
             .initial = 1,
             .help = "The gap between partials, in fundamentals: 1 is harmonic, 2 odd harmonics only."}),
        choice("stretchSteps", "Stretch steps", kStretchSteps,
               "Keeps the stretch on just intervals or whole numbers, also under modulation."),
        continuous(
            {.key = "sieve",
             .label = "Sieve",
             .range = {-30, 5},
             .taper = &kSieveTaper,
             .help =
                 "Above 0, removes multiples of 2, 3, 5, 7 and 11 in turn. Below, primes from 127 down."}),
        continuous({.key = "fmAmount",
                    .label = "FM",
                    .unit = Unit::Level,
                    .help = "Linear frequency modulation. Past 20 % the frequency swings through zero."}),
        choice("fmSource", "FM source", kFmSources,
               "What modulates the frequency. The root does at any level."),
        continuous(
            {.key = "delay",
             .label = "Delay / comb",
             .unit = Unit::Level,
             .help = "With a ripple source, how long it takes to cross the partials; past 95 % it freezes. "
                     "Without one, a comb."}),
        choice("ampSource", "Ripple source", modSourceChoices(),
               "Is recorded for 8 s, and reaches each partial after that partial's own delay."),
        whole({.key = "ampController",
               .label = "Ripple CC",
               .range = {0, 119},
               .initial = 16,
               .help = "The CC number, when the ripple source is Other controller."}),
        choice("order", "Order", kOrders, "In which order the ripple source reaches the partials."),
        toggle("clocked", "Clocked", "Makes the delay between partials a division of the clock period."),
        choice("clockPeriod", "Clock period", kClockPeriods,
               "A note value, at the MIDI clock or else the tempo setting.", 2),
        toggle("emptyOnReset", "Empty on reset",
               "Each note starts with a silent ripple, unless that is frozen.", true),
        choice("stereo", "Stereo", kStereoModes,
               "Deals the partials to left and right by their prime factors.", 1),
        continuous({.key = "rootLevel",
                    .label = "Root",
                    .unit = Unit::Level,
                    .help = "A centred sine, on the octave at or below the lowest partial."}),
        toggle("sync", "Sync", "Restarts the partials on every cycle of the fundamental."),
        continuous({.key = "syncRatio",
                    .label = "Sync ratio",
                    .range = {1, 8},
                    .taper = &kLogTaper,
                    .initial = 1,
                    .help = "How much faster than the fundamental the partials run under sync."}),
    };
    return table;
}

const ParamSpec& specOf(Param parameter)
{
    return parameters()[indexOf(parameter)];
}

double beatsOfClockPeriod(int choice)
{
    return std::ldexp(0.25, choice);
}

} // namespace timbrel::studio::sieve
