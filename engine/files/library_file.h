#pragma once

#include "engine/model/error.h"
#include "engine/model/library.h"

#include <filesystem>

namespace timbrel::files {

inline constexpr std::string_view kLibraryFormat = "timbrel-library";
/// The version that is written. Version 2 only added keys, so one reader serves both.
inline constexpr int kLibraryVersion = 2;

inline constexpr std::size_t kMaxLibraryBytes = std::size_t{256} << 20;

/// The file is not damaged: it takes a newer Timbrel to read it.
class NewerFormatError : public Error {
public:
    using Error::Error;
};

/// What becomes of an item with a wrong value, and of those that cannot do without it.
enum class BadItems : std::uint8_t { Refuse, LeaveOut };

struct LoadedLibrary {
    Library library;
    std::vector<std::string> warnings{}; ///< Each names the file.
    std::vector<std::string> leftOut{};  ///< The faults of the items that the library lacks.
};

/// Reads JSON or .spectral, whichever the content is. The library is valid: otherwise this throws an Error
/// with one line for each fault.
LoadedLibrary loadLibrary(const std::filesystem::path& path, BadItems badItems = BadItems::Refuse);

/// Atomic. Throws Error rather than write a library that could not be loaded again.
void saveLibrary(const std::filesystem::path& path, const Library& library);

/// Throws an Error with one line for each fault, which starts with `name`.
void requireValid(const Library& library, std::string_view name);

/// `name` stands for the file in messages.
LoadedLibrary libraryFromJson(std::string text, std::string_view name, BadItems badItems = BadItems::Refuse);
std::string libraryToJson(const Library& library);

/// Asks for a text without the items that equal the factory's. It names those that its own items refer to.
enum class FactoryItems : std::uint8_t { ByName };
std::string libraryToJson(Library library, FactoryItems factoryItems);

/// The library that is built into the program.
const Library& factoryLibrary();

} // namespace timbrel::files
