#include "engine/files/scala/scala_lines.h"

#include "engine/files/file_io.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace timbrel::files {
namespace {

// With the mark that DOS put at the end of a file: Scala's own archive is that old.
constexpr std::string_view kScalaBlanks = " \t\x1A";

std::string_view trimmedLine(std::string_view line)
{
    line.remove_prefix(std::min(line.find_first_not_of(kScalaBlanks), line.size()));
    return line.substr(0, line.find_last_not_of(kScalaBlanks) + 1);
}

} // namespace

ScalaLines::ScalaLines(const std::filesystem::path& path, std::string_view what)
    : path_(path), text_(decodeText(readFile(path, kMegabyte, what)))
{
    if (text_.find('\0') != std::string::npos)
        throw errorInFile(fmt::format("this is not {}: it is not text", what));
    // What a web page leaves in a copied scale.
    constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
    for (std::size_t at = text_.find(kNoBreakSpace); at != std::string::npos;
         at = text_.find(kNoBreakSpace, at))
        std::fill_n(&text_[at], kNoBreakSpace.size(), ' ');
}

std::string_view ScalaLines::takeLine()
{
    const std::size_t end = std::min(text_.find_first_of("\r\n", position_), text_.size());
    const std::string_view line = trimmedLine(std::string_view(text_).substr(position_, end - position_));
    position_ = end + (text_.compare(end, 2, "\r\n") == 0 ? 2 : 1);
    ++lineNumber_;
    return line;
}

std::optional<std::string_view> ScalaLines::nextLine()
{
    while (position_ < text_.size())
        if (const std::string_view line = takeLine(); !line.starts_with('!'))
            return line;
    return std::nullopt;
}

std::optional<std::string_view> ScalaLines::findComment(std::string_view words)
{
    for (position_ = 0, lineNumber_ = 0; position_ < text_.size();)
        if (const std::string_view line = takeLine(); line.starts_with('!'))
            if (const std::string_view comment = trimmedLine(line.substr(1)); comment.starts_with(words))
                return trimmedLine(comment.substr(words.size()));
    return std::nullopt;
}

std::optional<std::string_view> ScalaLines::nextValue()
{
    std::optional<std::string_view> line = nextLine();
    while (line && line->empty())
        line = nextLine();
    return line;
}

std::string_view ScalaLines::value(std::string_view what)
{
    if (const std::optional<std::string_view> line = nextValue())
        return *line;
    throw errorInFile(fmt::format("the file ends before {}", what));
}

int ScalaLines::wholeNumber(std::string_view what, int low, int high)
{
    const std::string_view line = value(what);
    const std::optional<double> number = scalaNumber(firstWordOf(line));
    if (!number || *number != std::floor(*number) || *number < low || *number > high)
        throw notA(line, fmt::format("{}, a whole number from {} to {}", what, low, high));
    return static_cast<int>(*number);
}

Error ScalaLines::notA(std::string_view text, std::string_view what) const
{
    constexpr std::size_t kLongestQuote = 40;
    std::string quote(text.substr(0, kLongestQuote));
    std::ranges::replace_if(
        quote, [](char c) { return c < ' ' || c > '~'; }, '?');
    return errorInLine(
        fmt::format("\"{}{}\" is not {}", quote, text.size() > kLongestQuote ? "..." : "", what));
}

Error ScalaLines::errorInLine(std::string_view cause) const
{
    return errorInFile(fmt::format("line {}: {}", lineNumber_, cause));
}

Error ScalaLines::errorInFile(std::string_view cause) const
{
    return fileError(path_, cause);
}

std::string_view firstWordOf(std::string_view line)
{
    return line.substr(0, line.find_first_of(" \t!"));
}

std::optional<double> scalaNumber(std::string_view text)
{
    if (text.starts_with('+'))
        text.remove_prefix(1);
    double number = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (fault != std::errc{} || end != text.data() + text.size() || !std::isfinite(number))
        return std::nullopt;
    return number;
}

} // namespace timbrel::files
