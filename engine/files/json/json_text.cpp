#include "engine/files/json/json_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace timbrel::files::json_text {
namespace {

std::string inLines(char open, const Entries& entries, char close)
{
    std::string text(1, open);
    for (const std::string& item : entries) {
        text += &item == entries.data() ? "\n  " : ",\n  ";
        std::size_t start = 0;
        for (std::size_t end = 0; (end = item.find('\n', start)) != std::string::npos; start = end + 1)
            text.append(item, start, end + 1 - start).append("  ");
        text.append(item, start);
    }
    text.append(entries.empty() ? "" : "\n").push_back(close);
    return text;
}

} // namespace

std::string inQuotes(std::string_view text)
{
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string entry(std::string_view key, std::string_view value)
{
    return fmt::format("{}: {}", inQuotes(key), value);
}

// "-0" would read back as the integer 0.
std::string number(double value)
{
    return value == 0 ? "0" : fmt::to_string(value);
}

std::string number(float value)
{
    return value == 0 ? "0" : fmt::to_string(value);
}

std::string valueEntry(const ParamSpec& spec, double value)
{
    if (spec.kind == ValueKind::Choice)
        return entry(spec.key, inQuotes(spec.choices[static_cast<std::size_t>(spec.constrain(value))].key));
    if (spec.kind == ValueKind::Switch)
        return entry(spec.key, value != 0 ? "true" : "false");
    return entry(spec.key, number(value));
}

std::string objectInLine(const Entries& entries)
{
    return fmt::format("{{{}}}", fmt::join(entries, ", "));
}

std::string listInLine(const Entries& entries)
{
    return fmt::format("[{}]", fmt::join(entries, ", "));
}

std::string objectInLines(const Entries& entries)
{
    return inLines('{', entries, '}');
}

std::string listInLines(const Entries& entries)
{
    return inLines('[', entries, ']');
}

} // namespace timbrel::files::json_text
