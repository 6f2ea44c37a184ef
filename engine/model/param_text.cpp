// A parameter's value as text, and back.

#include "engine/model/midi.h"
#include "engine/model/param_spec.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace timbrel {
namespace {

struct UnitText {
    std::string_view shown;
    double shownPerUnit = 1;
    std::string_view thousand{}; ///< What 1000 of them are called.
};

UnitText textOf(Unit unit)
{
    switch (unit) {
    case Unit::Level:
        return {"%", 100};
    case Unit::Percent:
        return {"%"};
    case Unit::Milliseconds:
        return {"ms", 1, "s"};
    case Unit::Seconds:
        return {"ms", 1000, "s"};
    case Unit::Decibels:
        return {"dB"};
    case Unit::Hertz:
        return {"Hz", 1, "kHz"};
    case Unit::HertzPerSecond:
        return {"Hz/s", 1, "kHz/s"};
    case Unit::Cents:
        return {"cents"};
    case Unit::Semitones:
        return {"st"};
    case Unit::Octaves:
        return {"oct"};
    case Unit::Degrees:
        return {"°"};
    case Unit::BeatsPerMinute:
        return {"BPM"};
    case Unit::LevelPerSemitone:
        return {"%/st", 100};
    case Unit::PercentPerSemitone:
        return {"%/st"};
    case Unit::None:
    case Unit::Key:
        break;
    }
    return {};
}

std::string withUnit(std::string number, std::string_view unit)
{
    return unit.empty() ? std::move(number) : fmt::format("{} {}", number, unit);
}

std::string threeDigits(double value)
{
    const double size = std::abs(value);
    std::string text = fmt::format("{:.{}f}", value, size >= 100 ? 0 : size >= 10 ? 1 : size >= 0.1 ? 2 : 3);
    if (text.find('.') != std::string::npos) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.')
            text.pop_back();
    }
    return text == "-0" ? "0" : text;
}

/// Lower case, without spaces, and with a decimal point.
std::string simplified(std::string_view text)
{
    std::string result;
    for (const char c : text)
        if (c != ' ')
            result += c == ',' ? '.' : c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return result;
}

std::optional<double> parseNamed(const ParamSpec& spec, const std::string& text)
{
    for (std::size_t i = 0; i < spec.choices.size(); ++i)
        if (text == simplified(spec.choices[i].label) || text == simplified(spec.choices[i].key))
            return static_cast<double>(i);
    if (spec.kind == ValueKind::Switch && (text == "on" || text == "off"))
        return text == "on" ? 1 : 0;
    for (int key = 0; spec.unit == Unit::Key && key < kMidiKeyCount; ++key)
        if (text == simplified(keyName(key)) || text == simplified(keyName(key + 1)).insert(1, "b"))
            return key;
    return std::nullopt;
}

} // namespace

std::string_view fileUnitOf(Unit unit)
{
    if (unit == Unit::Seconds)
        return "s";
    if (unit == Unit::LevelPerSemitone)
        return "per semitone";
    return unit == Unit::Level ? "" : textOf(unit).shown;
}

std::string ParamSpec::format(double value) const
{
    if (kind == ValueKind::Switch)
        return value != 0 ? "On" : "Off";
    if (kind == ValueKind::Choice)
        return std::string(choices[static_cast<std::size_t>(constrain(value))].label);
    if (unit == Unit::Key)
        return keyName(static_cast<int>(std::lround(value)));
    const UnitText text = textOf(unit);
    const double shown = value * text.shownPerUnit;
    if (std::abs(shown) >= 1000 && !text.thousand.empty())
        return withUnit(threeDigits(shown / 1000), text.thousand);
    return withUnit(threeDigits(shown), text.shown);
}

std::optional<double> ParamSpec::parse(std::string_view text) const
{
    const std::string typed = simplified(text);
    if (const std::optional<double> named = parseNamed(*this, typed); named || kind == ValueKind::Choice)
        return named;
    const char* const end = typed.data() + typed.size();
    double number = 0;
    const auto [rest, fault] = std::from_chars(typed.data() + (typed.starts_with('+') ? 1 : 0), end, number);
    if (fault != std::errc{} || !std::isfinite(number))
        return std::nullopt;
    const UnitText units = textOf(unit);
    const std::string suffix(rest, end);
    if (suffix.empty() && unit == Unit::Seconds)
        return constrain(number);
    if (suffix.empty() || suffix == simplified(units.shown))
        return constrain(number / units.shownPerUnit);
    if (suffix == simplified(units.thousand))
        return constrain(1000 * number / units.shownPerUnit);
    return std::nullopt;
}

std::optional<std::string> ParamSpec::faultOf(double value) const
{
    const Range valid = limits();
    const auto beyond = [&](std::string_view side, double limit) {
        return withUnit(fmt::format("{} is {} {}", value, side, limit), fileUnitOf(unit));
    };
    if (std::isnan(value))
        return "is not a number";
    if (value < valid.low)
        return beyond("below", valid.low);
    if (value > valid.high)
        return beyond("above", valid.high);
    if (kind != ValueKind::Number && value != std::round(value))
        return fmt::format("{} is not a whole number", value);
    return std::nullopt;
}

} // namespace timbrel
