#pragma once

#include "engine/files/library_file.h"

#include <span>

namespace timbrel::files {

/// Whether the bytes start as a file of the original editor does.
bool isSpectral(std::span<const std::uint8_t> bytes);

/// Reads a library of the original editor, so that each patch gives the words of
/// docs/module/spectral-file.md. `name` stands for the file in messages. Throws Error.
LoadedLibrary importSpectral(std::span<const std::uint8_t> bytes, std::string_view name);

} // namespace timbrel::files
