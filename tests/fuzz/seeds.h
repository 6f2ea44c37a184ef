#pragma once

#include <filesystem>

namespace timbrel::fuzz {

/// Writes a few small valid inputs for each parser, into a subfolder with its name.
void writeSeeds(const std::filesystem::path& folder);

} // namespace timbrel::fuzz
