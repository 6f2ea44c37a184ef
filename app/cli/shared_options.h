#pragma once

#include "app/commands/commands.h"

#include <CLI/CLI.hpp>

namespace timbrel::app {

/// Accepts a plain decimal number within the limits, and names them when it refuses one.
CLI::Validator numberWithin(double low, double high, std::string_view unit = "");

void addSoundOptions(CLI::App& command, SoundOptions& options);
void addDeviceOptions(CLI::App& command, DeviceOptions& options);

/// An option whose value is one of a few words, in any letter case.
template <typename Target, typename Value>
CLI::Option* addWordOption(CLI::App& command, const std::string& name, Target& target,
                           const std::map<std::string, Value>& words, const std::string& help)
{
    std::vector<std::string> keys;
    keys.reserve(words.size());
    for (const auto& entry : words)
        keys.push_back(entry.first);
    const auto assign = [&target, words](const std::string& word) { target = words.at(word); };
    return command.add_option_function<std::string>(name, assign, help)
        ->transform(CLI::IsMember(keys, CLI::ignore_case).description(""))
        ->type_name(CLI::detail::join(keys, "|"));
}

} // namespace timbrel::app
