#pragma once

#include "engine/model/param_spec.h"

#include <string>
#include <string_view>
#include <vector>

/// JSON as text, where the caller decides which values share a line. No JSON library offers that, and it is
/// what makes a library readable and its diffs small.
namespace timbrel::files::json_text {

using Entries = std::vector<std::string>;

std::string inQuotes(std::string_view text);
std::string entry(std::string_view key, std::string_view value);

/// The shortest digits that read back as the same number, in any locale.
std::string number(double value);
std::string number(float value);

/// A parameter's key and value.
std::string valueEntry(const ParamSpec& spec, double value);

std::string objectInLine(const Entries& entries);
std::string listInLine(const Entries& entries);
std::string objectInLines(const Entries& entries);
std::string listInLines(const Entries& entries);

} // namespace timbrel::files::json_text
