#include "engine/files/library_file.h"

#include "engine/files/file_io.h"
#include "engine/files/json/library_reader.h"
#include "engine/files/json/strict_json.h"
#include "engine/files/spectral/nrbf_parser.h"
#include "engine/files/spectral/spectral_file.h"
#include "engine/model/library_edits.h"
#include "engine/model/parameters.h"
#include "engine/model/validation.h"
#include "engine/studio/sources/registry.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace timbrel::files {
namespace {

Findings faultsOf(const Library& library)
{
    Findings faults;
    for (const Problem& problem : validate(library, studio::sourceCatalog()))
        faults.add(describe(library, problem));
    return faults;
}

/// A performance or PatchSet does without a patch that is missing. Any other item with a problem goes.
void leaveOutInvalid(Library& library, Findings& faults)
{
    for (std::vector<Problem> problems; !(problems = validate(library, studio::sourceCatalog())).empty();) {
        const auto tell = [&](const Problem& problem) {
            const auto nameIn = [&](const auto& items) { return items[problem.place.index].name; };
            faults.add(fmt::format("{} \"{}\": {}", nameOf(problem.place.kind).label,
                                   withItems(library, problem.place.kind, nameIn), problem.message));
        };
        std::ranges::for_each(problems, tell);
        dropBrokenReferences(library);
        std::set<std::pair<ItemKind, int>, std::greater<>> lastFirst;
        for (const Problem& problem : validate(library, studio::sourceCatalog()))
            lastFirst.emplace(problem.place.kind, problem.place.index);
        for (const std::pair<ItemKind, int>& item : lastFirst)
            withItems(library, item.first, [&](auto& items) { items.erase(items.begin() + item.second); });
    }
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

LoadedLibrary libraryFromJson(std::string text, std::string_view name, BadItems badItems)
{
    Findings warnings;
    Findings faults;
    Library library;
    try {
        makeStrictJson(text, warnings);
        library = readLibrary(text, studio::sourceCatalog(), warnings, faults);
    } catch (const NewerFormatError& error) {
        throw NewerFormatError(fmt::format("{}: {}", name, error.what()));
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", name, error.what()));
    }
    if (badItems == BadItems::LeaveOut) {
        leaveOutInvalid(library, faults);
    } else {
        throwIfAny(faults, name);
        requireValid(library, name);
    }
    return {std::move(library), warnings.lines(name), faults.lines(name)};
}

void requireValid(const Library& library, std::string_view name)
{
    throwIfAny(faultsOf(library), name);
}

LoadedLibrary loadLibrary(const std::filesystem::path& path, BadItems badItems)
{
    std::vector<std::uint8_t> bytes =
        readFile(path, kMaxLibraryBytes, "a library", [&](auto start) { refuseDeepNesting(path, start); });
    if (isSpectral(bytes) || (extensionOf(path) == ".spectral" && !bytes.empty() && bytes[0] == 0))
        return importSpectral(bytes, path.string());
    std::string text = decodeText(bytes);
    std::vector<std::uint8_t>().swap(bytes);
    return libraryFromJson(std::move(text), path.string(), badItems);
}

void saveLibrary(const std::filesystem::path& path, const Library& library)
{
    requireValid(library, path.string() + " was not saved");
    writeFileAtomically(path, libraryToJson(library));
}

} // namespace timbrel::files
