#include "engine/files/library_file.h"

#include "engine/files/file_io.h"
#include "engine/files/json/library_reader.h"
#include "engine/files/json/strict_json.h"
#include "engine/files/spectral/nrbf_parser.h"
#include "engine/files/spectral/spectral_file.h"
#include "engine/model/validation.h"
#include "engine/studio/sources/registry.h"

#include <fmt/format.h>

namespace timbrel {
/// Generated from patches/factory.json.
std::string_view factoryJson();
} // namespace timbrel

namespace timbrel::files {
namespace {

constexpr std::size_t kMaxLibraryBytes = 256 * kMegabyte;

Findings faultsOf(const Library& library)
{
    Findings faults;
    for (const Problem& problem : validate(library, studio::sourceCatalog()))
        faults.add(describe(library, problem));
    return faults;
}

void throwIfAny(const Findings& faults, std::string_view name)
{
    std::string text;
    for (const std::string& line : faults.lines(name))
        text += (text.empty() ? "" : "\n") + line;
    if (!text.empty())
        throw Error(text);
}

void refuseDeepNesting(const std::filesystem::path& path, std::span<const std::uint8_t> start)
{
    try {
        if (isSpectral(start)) {
            spectral::parseNrbf(start);
        } else {
            std::string text = decodeText(start);
            Findings toldLater;
            makeStrictJson(text, toldLater);
        }
    } catch (const LimitError& error) {
        throw fileError(path, error.what());
    } catch (const Error&) {
        return; // The start of a good file is cut short too.
    }
}

} // namespace

LoadedLibrary libraryFromJson(std::string text, std::string_view name)
{
    Findings warnings;
    Findings faults;
    Library library;
    try {
        makeStrictJson(text, warnings);
        library = readLibrary(text, studio::sourceCatalog(), warnings, faults);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", name, error.what()));
    }
    throwIfAny(faults, name);
    throwIfAny(faultsOf(library), name);
    return {std::move(library), warnings.lines(name)};
}

LoadedLibrary loadLibrary(const std::filesystem::path& path)
{
    std::vector<std::uint8_t> bytes =
        readFile(path, kMaxLibraryBytes, "a library", [&](auto start) { refuseDeepNesting(path, start); });
    if (isSpectral(bytes) || (extensionOf(path) == ".spectral" && !bytes.empty() && bytes[0] == 0))
        return importSpectral(bytes, path.string());
    std::string text = decodeText(bytes);
    std::vector<std::uint8_t>().swap(bytes);
    return libraryFromJson(std::move(text), path.string());
}

void saveLibrary(const std::filesystem::path& path, const Library& library)
{
    throwIfAny(faultsOf(library), path.string() + " was not saved");
    writeFileAtomically(path, libraryToJson(library));
}

const Library& factoryLibrary()
{
    static const Library library = libraryFromJson(std::string(factoryJson()), "factory library").library;
    return library;
}

} // namespace timbrel::files
