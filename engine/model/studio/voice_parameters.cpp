#include "engine/model/studio/specs.h"
#include "engine/model/studio/studio_parameters.h"

namespace timbrel {

std::span<const Choice> noteValueChoices()
{
    static constexpr Choice choices[] = {{"free", "Free"}, {"1/32", "1/32"},        {"1/16t", "1/16 triplet"},
                                         {"1/16", "1/16"}, {"1/8t", "1/8 triplet"}, {"1/16d", "1/16 dotted"},
                                         {"1/8", "1/8"},   {"1/4t", "1/4 triplet"}, {"1/8d", "1/8 dotted"},
                                         {"1/4", "1/4"},   {"1/2t", "1/2 triplet"}, {"1/4d", "1/4 dotted"},
                                         {"1/2", "1/2"},   {"1/2d", "1/2 dotted"},  {"1/1", "1/1"},
                                         {"2/1", "2/1"},   {"4/1", "4/1"},          {"8/1", "8/1"}};
    static_assert(std::size(choices) == indexOf(NoteValue::EightBars) + 1);
    return choices;
}

double beatsOf(NoteValue value)
{
    constexpr double beats[] = {0, 0.125,   1.0 / 6, 0.25, 1.0 / 3, 0.375, 0.5, 2.0 / 3, 0.75,
                                1, 4.0 / 3, 1.5,     2,    3,       4,     8,   16,      32};
    return beats[indexOf(value)];
}

template <>
std::span<const Parameter<VoicePlacement>> parametersOf()
{
    const VoicePlacement defaults{};
    static const std::array table{
        parameterFor<&VoicePlacement::levelDb>(
            defaults,
            continuous({.key = "levelDb",
                        .label = "Level",
                        .unit = Unit::Decibels,
                        .range = {-24, 24},
                        .help = "The level of each note. A route at full depth moves it by 48 dB."})),
        parameterFor<&VoicePlacement::pitchSemitones>(
            defaults,
            continuous({.key = "pitchSemitones",
                        .label = "Pitch",
                        .unit = Unit::Semitones,
                        .range = {-48, 48},
                        .knobRange = Range{-12, 12},
                        .help = "Transposes each note. A route at full depth moves it by two octaves."})),
        parameterFor<&VoicePlacement::pan>(defaults,
                                           continuous({.key = "pan",
                                                       .label = "Pan",
                                                       .unit = Unit::Level,
                                                       .range = {-1, 1},
                                                       .help = "Places each note between left and right."})),
        parameterFor<&VoicePlacement::keyPan>(
            defaults, continuous({.key = "keyPan",
                                  .label = "Key pan",
                                  .unit = Unit::Level,
                                  .range = {-1, 1},
                                  .help = "Puts low keys to the left and high keys to the right, or below 0 "
                                          "the other way round."})),
        parameterFor<&VoicePlacement::randomPan>(
            defaults, continuous({.key = "randomPan",
                                  .label = "Random pan",
                                  .unit = Unit::Level,
                                  .help = "Each note lands at a place of its own, up to this far out."})),
        parameterFor<&VoicePlacement::oscillatorSpread>(
            defaults,
            continuous(
                {.key = "oscillatorSpread",
                 .label = "Oscillator spread",
                 .unit = Unit::Level,
                 .help = "Moves a WaveSet's first oscillator to the left and its second to the right."})),
    };
    return table;
}

template <>
std::span<const Parameter<Unison>> parametersOf()
{
    static constexpr Choice phases[] = {{"free", "Free"}, {"fixed", "Fixed"}};
    const Unison defaults{};
    static const std::array table{
        parameterFor<&Unison::voices>(
            defaults,
            fixed({.key = "voices",
                   .label = "Voices",
                   .range = {1, kMaxUnison},
                   .help = "How many copies of the source play each note. The loudness stays the same."})),
        parameterFor<&Unison::detuneCents>(
            defaults, continuous({.key = "detuneCents",
                                  .label = "Detune",
                                  .unit = Unit::Cents,
                                  .range = {0, 100},
                                  .help = "How far the outermost copies lie above and below the note."})),
        parameterFor<&Unison::spread>(defaults,
                                      continuous({.key = "spread",
                                                  .label = "Spread",
                                                  .unit = Unit::Level,
                                                  .help = "How far the copies fan out to left and right."})),
        parameterFor<&Unison::phases>(defaults,
                                      fixed({.key = "phases",
                                             .label = "Phases",
                                             .choices = phases,
                                             .help = "Free copies start anywhere in their cycle. Fixed ones "
                                                     "give every note the same attack."})),
    };
    return table;
}

template <>
std::span<const Parameter<Filter>> parametersOf()
{
    static constexpr Choice types[] = {{"off", "Off"},
                                       {"lowpass12", "Low-pass 12 dB"},
                                       {"lowpass24", "Low-pass 24 dB"},
                                       {"highpass12", "High-pass 12 dB"},
                                       {"highpass24", "High-pass 24 dB"},
                                       {"bandpass", "Band-pass"},
                                       {"notch", "Notch"},
                                       {"vowel", "Vowel"}};
    const Filter defaults{};
    static const std::array table{
        parameterFor<&Filter::type>(
            defaults,
            fixed(
                {.key = "type", .label = "Type", .choices = types, .help = "What the filter lets through."})),
        parameterFor<&Filter::cutoffHz>(
            defaults, continuous({.key = "cutoffHz",
                                  .label = "Cutoff",
                                  .unit = Unit::Hertz,
                                  .range = {20, 20000},
                                  .taper = &kLogTaper,
                                  .help = "Where the filter acts, on C4. For vowels it sets the size of the "
                                          "mouth: 1 kHz is a man's."})),
        parameterFor<&Filter::resonance>(
            defaults, continuous({.key = "resonance",
                                  .label = "Resonance",
                                  .unit = Unit::Level,
                                  .help = "Stresses the cutoff, up to the edge of ringing. It narrows a "
                                          "band, a notch or a vowel."})),
        parameterFor<&Filter::drive>(defaults,
                                     continuous({.key = "drive",
                                                 .label = "Drive",
                                                 .unit = Unit::Level,
                                                 .help = "Saturates each note on its way into the filter."})),
        parameterFor<&Filter::keyTracking>(
            defaults, continuous({.key = "keyTracking",
                                  .label = "Key tracking",
                                  .unit = Unit::Level,
                                  .range = {-1, 2},
                                  .knobRange = Range{0, 1},
                                  .help = "At 100 % the cutoff rises an octave with each octave played."})),
        parameterFor<&Filter::envelopeAmountOctaves>(
            defaults, continuous({.key = "envelopeAmountOctaves",
                                  .label = "Envelope amount",
                                  .unit = Unit::Octaves,
                                  .range = {-8, 8},
                                  .help = "How far the filter envelope moves the cutoff at its peak."})),
        parameterFor<&Filter::vowel>(
            defaults, continuous({.key = "vowel",
                                  .label = "Vowel",
                                  .unit = Unit::Level,
                                  .help = "Moves the vowel filter from A through E, I and O to U."})),
    };
    return table;
}

template <>
std::span<const Parameter<Adsr>> parametersOf()
{
    const Adsr defaults{};
    static const std::array table{
        parameterFor<&Adsr::attackMs>(
            defaults, continuous({.key = "attackMs",
                                  .label = "Attack",
                                  .unit = Unit::Milliseconds,
                                  .range = {0, 30000},
                                  .knobRange = Range{0, 10000},
                                  .taper = &kCubicTaper,
                                  .help = "The time from the start of the note to the peak."})),
        parameterFor<&Adsr::decayMs>(defaults,
                                     continuous({.key = "decayMs",
                                                 .label = "Decay",
                                                 .unit = Unit::Milliseconds,
                                                 .range = {0, 30000},
                                                 .knobRange = Range{0, 10000},
                                                 .taper = &kCubicTaper,
                                                 .help = "The time from the peak to the sustain level."})),
        parameterFor<&Adsr::sustain>(defaults, continuous({.key = "sustain",
                                                           .label = "Sustain",
                                                           .unit = Unit::Level,
                                                           .help = "The level while the note is held."})),
        parameterFor<&Adsr::releaseMs>(defaults,
                                       continuous({.key = "releaseMs",
                                                   .label = "Release",
                                                   .unit = Unit::Milliseconds,
                                                   .range = {0, 30000},
                                                   .knobRange = Range{0, 10000},
                                                   .taper = &kCubicTaper,
                                                   .help = "The time from the end of the note back to 0."})),
    };
    return table;
}

template <>
std::span<const Parameter<ModLfo>> parametersOf()
{
    static constexpr Choice waves[] = {{"sine", "Sine"},        {"triangle", "Triangle"}, {"sawUp", "Saw up"},
                                       {"sawDown", "Saw down"}, {"square", "Square"},     {"steps", "Steps"},
                                       {"wander", "Wander"}};
    const ModLfo defaults{};
    static const std::array table{
        parameterFor<&ModLfo::wave>(
            defaults,
            fixed({.key = "wave",
                   .label = "Wave",
                   .choices = waves,
                   .help = "The shape of one cycle. Steps and Wander take a new random value in each."})),
        parameterFor<&ModLfo::rateHz>(
            defaults,
            continuous(
                {.key = "rateHz",
                 .label = "Rate",
                 .unit = Unit::Hertz,
                 .range = {0.01, 50},
                 .taper = &kLogTaper,
                 .help = "Cycles per second. When synced, a route still speeds it up or slows it down."})),
        parameterFor<&ModLfo::sync>(defaults, fixed({.key = "sync",
                                                     .label = "Sync",
                                                     .choices = noteValueChoices(),
                                                     .help = "Makes one cycle a note value, at the tempo."})),
        parameterFor<&ModLfo::shared>(
            defaults,
            fixed({.key = "shared",
                   .label = "Shared",
                   .help = "All notes follow one LFO that runs on. Otherwise each note starts its own."})),
        parameterFor<&ModLfo::phaseDegrees>(defaults, continuous({.key = "phaseDegrees",
                                                                  .label = "Phase",
                                                                  .unit = Unit::Degrees,
                                                                  .range = {0, 360},
                                                                  .help = "Where in its cycle it starts."})),
        parameterFor<&ModLfo::fadeMs>(
            defaults, continuous({.key = "fadeMs",
                                  .label = "Fade in",
                                  .unit = Unit::Milliseconds,
                                  .range = {0, 30000},
                                  .knobRange = Range{0, 10000},
                                  .taper = &kCubicTaper,
                                  .help = "The time in which it grows to its full swing on each note."})),
    };
    return table;
}

template <>
std::span<const Parameter<Macro>> parametersOf()
{
    const Macro defaults{};
    static const std::array table{
        parameterFor<&Macro::value>(defaults, continuous({.key = "value",
                                                          .label = "Value",
                                                          .unit = Unit::Level,
                                                          .help = "Moves whatever the macro is routed to."})),
    };
    return table;
}

} // namespace timbrel
