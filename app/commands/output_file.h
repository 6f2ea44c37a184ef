#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Guards against an `-o` that would cost the user a file.
namespace timbrel::app {

/// Throws UsageError if the name is that of another kind of file. Any unknown extension will do.
void refuseOtherKinds(const std::string& output, const std::vector<std::string_view>& extensions);

/// Throws Error if the command also reads this file.
void refuseToOverwrite(const std::string& output, const std::vector<std::string>& inputs);

} // namespace timbrel::app
