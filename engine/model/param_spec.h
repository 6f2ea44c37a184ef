#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace timbrel {

enum class ValueKind : std::uint8_t { Number, Whole, Switch, Choice };

enum class Unit : std::uint8_t {
    None,
    Level, ///< 0..1 or -1..1 in files, and per cent on screen.
    Percent,
    Milliseconds,
    Seconds,
    Decibels,
    Hertz,
    HertzPerSecond,
    Cents,
    Semitones,
    Octaves,
    Degrees,
    BeatsPerMinute,
    Key, ///< A MIDI key number in files, and a note name on screen.
    LevelPerSemitone,
    PercentPerSemitone,
};

/// Which engines honour a parameter. The hardware does what the Module engine does.
enum class Engines : std::uint8_t { Both, Module, Studio };

struct Choice {
    std::string_view key;
    std::string_view label;
};

/// How a value is spread over the travel of a knob.
struct Taper {
    double (*valueAt)(double position, double low, double high);
    double (*positionOf)(double value, double low, double high);
};
extern const Taper kLinearTaper;
extern const Taper kLogTaper;   ///< Needs a low end above 0.
extern const Taper kCubicTaper; ///< Fine steps around 0, for a range that starts there or spans it.

struct Range {
    double low = 0;
    double high = 1;
};

/// Everything about a parameter but its value. Files, validation, widgets, tooltips, MIDI learn and the
/// parameter reference all derive from it. A switch is 0 or 1, and a choice is its index.
struct ParamSpec {
    std::string_view key;
    std::string_view label;
    ValueKind kind = ValueKind::Number;
    Unit unit = Unit::None;
    Range range{};                    ///< What is valid. Ignored for a switch or choice: use limits().
    std::optional<Range> knobRange{}; ///< What a knob covers, where that is less.
    const Taper* taper = &kLinearTaper;
    double initial = 0;
    std::span<const Choice> choices{};
    Engines engines = Engines::Both;
    bool modulatable = false; ///< A ModRoute can aim at it.
    std::string_view help;

    Range limits() const;

    /// The nearest valid value.
    double constrain(double value) const;

    /// Knob positions are 0..1. Neither function clamps or rounds, so modulation can pass the ends.
    double valueAt(double position) const;
    double positionOf(double value) const;

    /// As shown to the user: "250 ms", "1.2 kHz", "C4", "Exponential".
    std::string format(double value) const;

    /// Reads what a user typed, with or without its unit and with either decimal mark.
    std::optional<double> parse(std::string_view text) const;

    /// Why a value from a file is invalid, such as "-5 is below 0 ms".
    std::optional<std::string> faultOf(double value) const;
};

/// The unit of the number in a file, such as "ms". Empty for a plain number.
std::string_view fileUnitOf(Unit unit);

const ParamSpec* findSpec(std::span<const ParamSpec> specs, std::string_view key);

} // namespace timbrel
