#include "engine/model/studio/specs.h"
#include "engine/model/studio/studio_parameters.h"

namespace timbrel {
namespace {

constexpr Choice kEffectNames[] = {{"drive", "Drive"},   {"equaliser", "Equaliser"}, {"chorus", "Chorus"},
                                   {"phaser", "Phaser"}, {"delay", "Delay"},         {"reverb", "Reverb"}};
constexpr Choice kDriveShapes[] = {{"soft", "Soft"}, {"warm", "Warm"}, {"hard", "Hard"}, {"fold", "Fold"}};
constexpr Choice kChorusModes[] = {{"chorus", "Chorus"}, {"ensemble", "Ensemble"}};

constexpr ParamSpec effectMix(double initial)
{
    return continuous({.key = "mix",
                       .label = "Mix",
                       .unit = Unit::Level,
                       .initial = initial,
                       .help = "From the dry sound alone to the effect alone."});
}

constexpr ParamSpec effectFrequency(std::string_view key, std::string_view label, Range range, double initial,
                                    std::string_view help)
{
    return continuous({.key = key,
                       .label = label,
                       .unit = Unit::Hertz,
                       .range = range,
                       .taper = &kLogTaper,
                       .initial = initial,
                       .help = help});
}

constexpr ParamSpec effectGain(std::string_view key, std::string_view label, std::string_view help)
{
    return continuous({.key = key, .label = label, .unit = Unit::Decibels, .range = {-18, 18}, .help = help});
}

constexpr ParamSpec effectLevel(std::string_view key, std::string_view label, double initial,
                                std::string_view help, Range range = {})
{
    return continuous(
        {.key = key, .label = label, .unit = Unit::Level, .range = range, .initial = initial, .help = help});
}

constexpr ParamSpec kDriveParameters[] = {
    choice("shape", "Shape", kDriveShapes,
           "Soft rounds the peaks, Warm adds even harmonics, Hard clips, and Fold turns the peaks back."),
    continuous({.key = "amountDb",
                .label = "Amount",
                .unit = Unit::Decibels,
                .range = {0, 36},
                .initial = 12,
                .help = "How hard the sound is pushed into the shape. Its loudness is roughly kept."}),
    effectFrequency("toneHz", "Tone", {500, 20000}, 20000, "Softens what lies above this."),
    effectGain("outputDb", "Output", "The level of the driven sound."),
    effectMix(1),
};

constexpr ParamSpec kEqualiserParameters[] = {
    effectFrequency("lowFrequencyHz", "Low frequency", {30, 1000}, 200,
                    "The middle of the low shelf's slope."),
    effectGain("lowGainDb", "Low gain", "Lifts or cuts the bass."),
    effectFrequency("midFrequencyHz", "Mid frequency", {60, 12000}, 1000, "The centre of the middle band."),
    effectGain("midGainDb", "Mid gain", "Lifts or cuts the middle band."),
    continuous({.key = "midQ",
                .label = "Mid Q",
                .range = {0.3, 10},
                .taper = &kLogTaper,
                .initial = 1,
                .help = "A higher Q makes the middle band narrower."}),
    effectFrequency("highFrequencyHz", "High frequency", {1000, 16000}, 4000,
                    "The middle of the high shelf's slope."),
    effectGain("highGainDb", "High gain", "Lifts or cuts the treble."),
};

constexpr ParamSpec kChorusParameters[] = {
    choice("mode", "Mode", kChorusModes,
           "Chorus sways one copy on each side. Ensemble has three, with a shimmer, like a string machine."),
    effectFrequency("rateHz", "Rate", {0.02, 10}, 0.6, "How fast the copies sway."),
    effectLevel("depth", "Depth", 0.5, "How far they sway."),
    continuous({.key = "delayMs",
                .label = "Delay",
                .unit = Unit::Milliseconds,
                .range = {0.5, 30},
                .taper = &kLogTaper,
                .initial = 10,
                .help = "How far they lag. A short delay with feedback makes a flanger."}),
    effectLevel("feedback", "Feedback", 0, "Sends the copies round again, for a hollow ring.", {-0.9, 0.9}),
    effectLevel("width", "Width", 1, "How much the two sides differ."),
    effectMix(0.5),
};

constexpr ParamSpec kPhaserParameters[] = {
    whole({.key = "notches",
           .label = "Notches",
           .range = {1, 6},
           .initial = 3,
           .help = "How many notches sweep through the sound."}),
    effectFrequency("rateHz", "Rate", {0.02, 10}, 0.3, "How fast they sweep."),
    effectLevel("depth", "Depth", 0.6, "At 100 % they sweep two and a half octaves each way."),
    effectFrequency("centreHz", "Centre", {100, 8000}, 800, "The middle of the sweep."),
    effectLevel("feedback", "Feedback", 0.4, "Raises peaks between the notches.", {-0.9, 0.9}),
    effectLevel("width", "Width", 0.5, "At 100 % the two sides sweep in opposite directions."),
    effectMix(0.5),
};

std::span<const ParamSpec> delayParameters()
{
    static const ParamSpec table[] = {
        continuous({.key = "timeMs",
                    .label = "Time",
                    .unit = Unit::Milliseconds,
                    .range = {5, 4000},
                    .knobRange = Range{20, 2000},
                    .taper = &kLogTaper,
                    .initial = 375,
                    .help = "The time between echoes. When synced, a route still stretches it."}),
        choice("sync", "Sync", noteValueChoices().first(indexOf(NoteValue::Bar) + 1),
               "Makes the time a note value, at the tempo."),
        effectLevel("feedback", "Feedback", 0.35, "The level of each echo, as a share of the one before.",
                    {0, 0.95}),
        effectLevel("damping", "Damping", 0.25, "How much duller each echo is than the one before."),
        effectFrequency("lowCutHz", "Low cut", {10, 2000}, 10, "Thins each echo below this."),
        toggle("pingPong", "Ping-pong", "The echoes take turns on the left and the right."),
        effectMix(0.25),
    };
    return table;
}

constexpr ParamSpec kReverbParameters[] = {
    effectLevel("size", "Size", 0.6, "The size of the room."),
    continuous({.key = "decaySeconds",
                .label = "Decay",
                .unit = Unit::Seconds,
                .range = {0.2, 20},
                .taper = &kLogTaper,
                .initial = 2,
                .help = "The time in which the reverb falls by 60 dB."}),
    effectLevel("damping", "Damping", 0.4, "How much sooner the treble dies away."),
    continuous({.key = "preDelayMs",
                .label = "Pre-delay",
                .unit = Unit::Milliseconds,
                .range = {0, 200},
                .initial = 0,
                .help = "A gap before the reverb, which keeps attacks clear."}),
    effectFrequency("lowCutHz", "Low cut", {10, 2000}, 60, "Keeps what lies below this out of the reverb."),
    effectLevel("width", "Width", 1, "From a reverb in the middle to one all around."),
    effectMix(0.25),
};

} // namespace

Choice nameOf(EffectType type)
{
    return kEffectNames[indexOf(type)];
}

std::span<const ParamSpec> effectParameters(EffectType type)
{
    const std::span<const ParamSpec> tables[] = {kDriveParameters,  kEqualiserParameters, kChorusParameters,
                                                 kPhaserParameters, delayParameters(),    kReverbParameters};
    return tables[indexOf(type)];
}

template <>
std::span<const Parameter<Effect>> parametersOf()
{
    const Effect defaults{};
    static const std::array table{
        parameterFor<&Effect::type>(
            defaults,
            fixed({.key = "type", .label = "Type", .choices = kEffectNames, .help = "Which effect it is."})),
        parameterFor<&Effect::number>(defaults,
                                      fixed({.key = "number",
                                             .label = "Number",
                                             .range = {1, kMaxEffects},
                                             .help = "Tells effects of one type apart. Routes aim at "
                                                     "`delayMix` for number 1, and `delay2Mix` for 2."})),
        parameterFor<&Effect::enabled>(
            defaults,
            fixed({.key = "enabled", .label = "On", .help = "An effect that is off keeps its settings."})),
    };
    return table;
}

} // namespace timbrel
