#include "engine/studio/sources/morph/parameters.h"

#include "engine/model/studio/specs.h"
#include "engine/studio/sources/morph/snap.h"
#include "engine/studio/sources/shared/pad_gestures.h"

namespace timbrel::studio::morph {
namespace {

constexpr Choice kScales[] = {{"chromatic", "Chromatic"},
                              {"major", "Major"},
                              {"minor", "Minor"},
                              {"jazz", "Jazz"},
                              {"custom", "Custom"}};
constexpr Choice kKeys[] = {{"c", "C"},       {"cSharp", "C#"}, {"d", "D"},       {"dSharp", "D#"},
                            {"e", "E"},       {"f", "F"},       {"fSharp", "F#"}, {"g", "G"},
                            {"gSharp", "G#"}, {"a", "A"},       {"aSharp", "A#"}, {"b", "B"}};
constexpr Choice kAxes[] = {{"none", "None"},
                            {"leftStickX", "Left stick X"},
                            {"leftStickY", "Left stick Y"},
                            {"rightStickX", "Right stick X"},
                            {"rightStickY", "Right stick Y"},
                            {"leftTrigger", "Left trigger"},
                            {"rightTrigger", "Right trigger"}};
constexpr Choice kButtons[] = {{"none", "None"},
                               {"a", "A"},
                               {"b", "B"},
                               {"x", "X"},
                               {"y", "Y"},
                               {"back", "Back"},
                               {"start", "Start"},
                               {"leftStick", "Left stick click"},
                               {"rightStick", "Right stick click"},
                               {"leftShoulder", "Left shoulder"},
                               {"rightShoulder", "Right shoulder"},
                               {"up", "D-pad up"},
                               {"down", "D-pad down"},
                               {"left", "D-pad left"},
                               {"right", "D-pad right"}};
static_assert(std::size(kAxes) == 1 + kPadAxisCount && std::size(kButtons) == 1 + kPadButtonCount);

constexpr ParamSpec phase(std::string_view key, std::string_view label)
{
    return continuous({.key = key,
                       .label = label,
                       .unit = Unit::Degrees,
                       .range = {0, 360},
                       .help = "Shifts this wave against the others, which changes what cancels."});
}

constexpr ParamSpec controller(std::string_view key, std::string_view label, int number)
{
    return whole({.key = key,
                  .label = label,
                  .range = {0, 119},
                  .initial = static_cast<double>(number),
                  .help = "The MIDI controller for this function; 0 is none."});
}

constexpr ParamSpec axis(std::string_view key, std::string_view label, PadAxis initial)
{
    return choice(key, label, kAxes, "The game controller's axis for this function.", 1 + indexOf(initial));
}

constexpr ParamSpec button(std::string_view key, std::string_view label, PadButton initial)
{
    return choice(key, label, kButtons, "The game controller's button for this function.",
                  1 + indexOf(initial));
}

constexpr std::array kTable{
    continuous({.key = "waveX", .label = "Wave X", .range = {-1, 1}, .help = "From triangle to saw."}),
    continuous({.key = "waveY", .label = "Wave Y", .range = {-1, 1}, .help = "From square to sine."}),
    continuous({.key = "volume",
                .label = "Volume",
                .unit = Unit::Level,
                .initial = 1,
                .help = "Of notes, and of the pad voice while the pitch pad is pressed."}),
    whole({.key = "octave",
           .label = "Octave",
           .range = {1, 8},
           .initial = 4,
           .help = "At 4, notes sound as played and the pad voice is A4."}),
    continuous({.key = "coarseOctaves",
                .label = "Coarse",
                .unit = Unit::Octaves,
                .range = {-1, 1},
                .help = "Slides the pitch, before Snap."}),
    continuous({.key = "fineSemitones",
                .label = "Fine",
                .unit = Unit::Semitones,
                .range = {-2, 2},
                .help = "Bends the pitch, after Snap."}),
    continuous({.key = "smoothing",
                .label = "Smoothing",
                .unit = Unit::Level,
                .initial = 0.65,
                .help = "How slowly the pitch follows, from at once to never. Snap switches it off."}),
    toggle("snap", "Snap", "Moves the pitch to the nearest just interval of the scale."),
    choice("scale", "Scale", kScales, "The degrees that Snap allows."),
    whole({.key = "customScale",
           .label = "Custom scale",
           .range = {0, kAllDegrees},
           .initial = kAllDegrees,
           .help = "A bit for each degree above the key note, the lowest for the key note itself."}),
    choice("key", "Key", kKeys, "The note that the scale's intervals are measured from.", kKeyOfA),
    toggle("pitchLock", "Pitch lock", "Holds Octave and Coarse. Fine, vibrato and new notes still act."),
    toggle("waveLock", "Wave lock", "Holds the blend of the waves."),
    continuous({.key = "vibrato",
                .label = "Vibrato",
                .unit = Unit::Level,
                .help = "How much of the vibrato depth applies."}),
    continuous({.key = "vibratoHz",
                .label = "Vibrato rate",
                .unit = Unit::Hertz,
                .range = {0.1, 20},
                .taper = &kLogTaper,
                .initial = 7,
                .help = "Swings a second."}),
    continuous({.key = "vibratoCents",
                .label = "Vibrato depth",
                .unit = Unit::Cents,
                .range = {0, 200},
                .initial = 120,
                .help = "How far a full vibrato swings, each way."}),
    phase("sineDegrees", "Sine phase"),
    phase("squareDegrees", "Square phase"),
    phase("sawDegrees", "Saw phase"),
    phase("triangleDegrees", "Triangle phase"),

    controller("waveXCc", "Wave X CC", 16),
    controller("waveYCc", "Wave Y CC", 17),
    controller("coarseCc", "Coarse CC", 18),
    controller("fineCc", "Fine CC", 20),
    controller("volumeCc", "Volume CC", 0), // Velocity and CC 11 already scale every Studio voice.
    controller("vibratoCc", "Vibrato CC", 1),
    controller("snapCc", "Snap CC", 80),
    controller("octaveCc", "Octave CC", 19),
    controller("pitchLockCc", "Pitch lock CC", 81),
    controller("waveLockCc", "Wave lock CC", 82),
    controller("scaleCc", "Scale CC", 83),
    controller("smoothingCc", "Smoothing CC", 5),

    axis("waveXAxis", "Wave X axis", PadAxis::RightX),
    axis("waveYAxis", "Wave Y axis", PadAxis::RightY),
    axis("coarseAxis", "Coarse axis", PadAxis::LeftY),
    axis("fineAxis", "Fine axis", PadAxis::LeftX),
    axis("levelAxis", "Pad voice axis", PadAxis::LeftTrigger),

    button("vibratoButton", "Vibrato button", PadButton::A),
    button("snapButton", "Snap button", PadButton::B),
    button("octaveDownButton", "Octave down button", PadButton::X),
    button("octaveUpButton", "Octave up button", PadButton::Y),
    button("pitchLockButton", "Pitch lock button", PadButton::LeftStick),
    button("waveLockButton", "Wave lock button", PadButton::RightStick),
    button("nextScaleButton", "Next scale button", PadButton::Up),
    button("previousScaleButton", "Previous scale button", PadButton::Down),
    fixed({.key = "deadZone",
           .label = "Dead zone",
           .unit = Unit::Level,
           .range = {0, 0.3},
           .initial = kDefaultDeadZone,
           .help = "How far a stick moves before it acts."}),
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

} // namespace timbrel::studio::morph
