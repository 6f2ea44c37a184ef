#include "engine/studio/sources/beeper/parameters.h"

#include "engine/model/studio/specs.h"

namespace timbrel::studio::beeper {
namespace {

constexpr Choice kVideos[] = {{"pal", "PAL 50"}, {"ntsc", "NTSC 60"}};
constexpr Choice kMixes[] = {{"or", "OR"}, {"xor", "XOR"}, {"interleave", "Interleave"}, {"quad", "Quad"}};
constexpr Choice kSpeakers[] = {{"piezo", "Piezo"}, {"tv", "TV"}, {"off", "Off"}};
constexpr Choice kRenderings[] = {{"clean", "Clean"}, {"box", "Box"}, {"point", "Point"}};
constexpr Choice kVoicings[] = {{"shared", "Shared"}, {"perNote", "Per note"}};

constexpr ParamSpec duty(std::string_view key, std::string_view label)
{
    return continuous(
        {.key = key,
         .label = label,
         .unit = Unit::Percent,
         .range = {1, 99},
         .initial = 50,
         .help = "How much of each cycle the tone is on. Narrow pulses leave room for chords."});
}

constexpr ParamSpec channelSwitch(std::string_view key, std::string_view label, bool on = false)
{
    return toggle(key, label, "Whether each note plays this channel, in per-note voicing.", on);
}

constexpr ParamSpec offset(std::string_view key, std::string_view label)
{
    return continuous({.key = key,
                       .label = label,
                       .unit = Unit::Semitones,
                       .range = {-24, 24},
                       .help = "Transposes this tone from the note that it plays."});
}

constexpr std::array kTable{
    choice("video", "Video", kVideos,
           "Frames a second. Pitch, gate and duty change only when a frame starts."),
    continuous(whole(
        {.key = "tickStates",
         .label = "Tick length",
         .range = {50, 200},
         .initial = 50,
         .help =
             "Cycles of the 3.5 MHz clock per tick. Long ticks are rougher; short ones more out of tune."})),
    continuous({.key = "budgetPercent",
                .label = "Sound time",
                .unit = Unit::Percent,
                .range = {50, 100},
                .initial = 100,
                .help = "How much of each frame makes sound. The pause buzzes, and lowers the pitch."}),
    continuous({.key = "jitter",
                .label = "Jitter",
                .unit = Unit::Level,
                .help = "Makes each tick longer or shorter at random, by up to 7.5 microseconds."}),
    toggle("phaseReset", "Phase reset",
           "Restarts all channels on every frame, which locks them to the frame rate."),
    choice("mix", "Mix", kMixes,
           "How four channels share one bit: any on, an odd number on, a frame each, or four machines."),
    choice("speaker", "Speaker", kSpeakers,
           "The computer's own piezo, a television's speaker, or the bare signal."),
    choice("rendering", "Rendering", kRenderings, "Clean has no aliasing. Box has some, and Point the most."),
    choice("voicing", "Voicing", kVoicings,
           "Shared: three notes meet in one machine. Per note: each has its own."),
    duty("duty1Percent", "Duty 1"),
    duty("duty2Percent", "Duty 2"),
    duty("duty3Percent", "Duty 3"),
    channelSwitch("tone1", "Tone 1", true),
    channelSwitch("tone2", "Tone 2"),
    channelSwitch("tone3", "Tone 3"),
    channelSwitch("noise", "Noise"),
    offset("offset1Semitones", "Offset 1"),
    offset("offset2Semitones", "Offset 2"),
    offset("offset3Semitones", "Offset 3"),
    continuous({.key = "noiseOffsetSemitones",
                .label = "Noise offset",
                .unit = Unit::Semitones,
                .range = {0, 72},
                .initial = 48,
                .help = "How far above the note the noise is clocked."}),
    whole({.key = "noiseSplitKey",
           .label = "Noise split",
           .unit = Unit::Key,
           .range = {0, 127},
           .help = "In shared voicing, keys below this one play the noise channel. The lowest key is off."}),
    continuous({.key = "glideSeconds",
                .label = "Glide",
                .unit = Unit::Seconds,
                .range = {0, 2},
                .taper = &kCubicTaper,
                .help = "Time to slide from the previous note, in steps of one frame."}),
};

} // namespace

std::span<const ParamSpec> parameters()
{
    return kTable;
}

const ParamSpec& specOf(Param parameter)
{
    return kTable[indexOf(parameter)];
}

} // namespace timbrel::studio::beeper
