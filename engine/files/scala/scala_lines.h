#pragma once

#include "engine/model/error.h"

#include <filesystem>
#include <optional>
#include <string_view>

namespace timbrel::files {

/// The lines of a Scala file, without its comments.
class ScalaLines {
public:
    /// `what` is such as "a Scala scale".
    ScalaLines(const std::filesystem::path& path, std::string_view what);

    /// The next line, trimmed. It may be blank.
    std::optional<std::string_view> nextLine();

    /// The next line that is not blank.
    std::optional<std::string_view> nextValue();

    /// Goes to the comment that starts with these words, wherever it is, and returns the rest of it.
    std::optional<std::string_view> findComment(std::string_view words);

    /// The next line that is not blank, where the file must go on. `what` is such as "the number of pitches".
    std::string_view value(std::string_view what);
    int wholeNumber(std::string_view what, int low, int high);

    /// `"xyz" is not WHAT`, at the line last read.
    Error notA(std::string_view text, std::string_view what) const;
    Error errorInLine(std::string_view cause) const;
    Error errorInFile(std::string_view cause) const;

private:
    std::string_view takeLine();

    std::filesystem::path path_;
    std::string text_;
    std::size_t position_ = 0;
    int lineNumber_ = 0;
};

/// A line up to its first blank or comment. Scala allows any remark after a value.
std::string_view firstWordOf(std::string_view line);

/// The whole text as a finite number, whatever the locale.
std::optional<double> scalaNumber(std::string_view text);

} // namespace timbrel::files
