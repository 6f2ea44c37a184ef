#pragma once

#include "engine/model/library.h"

#include <filesystem>

namespace timbrel::files {

inline constexpr std::string_view kLibraryFormat = "timbrel-library";
/// The version that is written. Version 2 only added keys, so one reader serves both.
inline constexpr int kLibraryVersion = 2;

struct LoadedLibrary {
    Library library;
    std::vector<std::string> warnings{}; ///< Each names the file.
};

/// Reads JSON or .spectral, whichever the content is. The library is valid: otherwise this throws an Error
/// with one line for each fault.
LoadedLibrary loadLibrary(const std::filesystem::path& path);

/// Atomic. Throws Error rather than write a library that could not be loaded again.
void saveLibrary(const std::filesystem::path& path, const Library& library);

/// `name` stands for the file in messages.
LoadedLibrary libraryFromJson(std::string text, std::string_view name);
std::string libraryToJson(const Library& library);

/// The library that is built into the program.
const Library& factoryLibrary();

} // namespace timbrel::files
