#include "app/commands/commands.h"
#include "app/commands/output_file.h"
#include "app/commands/terminal.h"
#include "engine/files/file_io.h"
#include "engine/files/json/json_text.h"
#include "engine/files/library_file.h"
#include "engine/librarian/excerpt.h"
#include "engine/librarian/import.h"
#include "engine/librarian/user_file.h"
#include "engine/link/hardware_warnings.h"
#include "engine/model/counted.h"

#include <QString>
#include <fmt/format.h>

namespace timbrel::app {
namespace {

void printAsJson(const Library& library)
{
    using namespace files::json_text;
    Entries patches;
    for (const Patch& patch : library.patches)
        patches.push_back(
            objectInLine({entry("name", inQuotes(patch.name)), entry("source", inQuotes(patch.source)),
                          entry("category", inQuotes(patch.category)),
                          entry("hardware", reasonsForStudio(patch).empty() ? "true" : "false")}));
    Entries sets;
    for (const PatchSet& set : library.patchSets)
        sets.push_back(objectInLine({entry("name", inQuotes(set.name))}));
    std::puts(objectInLines({entry("patches", listInLines(patches)), entry("patchSets", listInLines(sets))})
                  .c_str());
}

void printAsTable(const Library& library)
{
    qsizetype nameWidth = 0;
    for (const Patch& patch : library.patches)
        nameWidth = std::clamp<qsizetype>(QString::fromStdString(patch.name).size(), nameWidth, 40);
    printResult("Patches");
    int position = 0;
    for (const Patch& patch : library.patches)
        printResult(fmt::format("{:4}  {:{}}  {:10}  {:8}  {}", ++position, patch.name,
                                std::max<qsizetype>(nameWidth, 1), patch.category, patch.source,
                                reasonsForStudio(patch).empty() ? "hardware" : "Studio only"));
    if (!library.patchSets.empty())
        printResult("PatchSets");
    position = 0;
    for (const PatchSet& set : library.patchSets) {
        printResult(fmt::format("{:4}  {} ({} patches)", ++position, set.name, set.patches.size()));
        for (std::size_t i = 0; i < set.performances.size(); ++i)
            printResult(fmt::format("        performance {}: {}", i + 1, set.performances[i]));
    }
}

std::string contentOf(const Library& library)
{
    return counted(library.patches.size(), "patch", "patches") + ", " +
           counted(library.patchSets.size(), "PatchSet", "PatchSets");
}

Library merged(const std::vector<std::string>& inputs)
{
    const auto load = [](const std::string& path) {
        files::LoadedLibrary loaded = files::loadLibrary(path);
        printWarnings(loaded.warnings);
        return std::move(loaded.library);
    };
    Library library = load(inputs.front());
    for (std::size_t i = 1; i < inputs.size(); ++i) {
        const Library other = load(inputs[i]);
        printNote(
            fmt::format("{}: {}", inputs[i], librarian::summaryOf(librarian::importInto(library, other))));
        librarian::importSpareMaterials(library, other);
    }
    return library;
}

} // namespace

int runList(const ListOptions& options)
{
    (options.json ? printAsJson : printAsTable)(openLibrary(options.library));
    return 0;
}

int runCheck(const CheckOptions& options)
{
    const Library library = options.library.empty() ? files::factoryLibrary() : openLibrary(options.library);
    const std::string name = options.library.empty() ? "factory library" : options.library;
    const std::vector<Problem> problems = link::hardwareWarnings(library);
    for (const Problem& problem : problems)
        printResult(fmt::format("warning: {}: {}", name, describe(library, problem)));
    printResult(fmt::format(
        "{}: {}; {}", name, contentOf(library),
        problems.empty() ? "OK" : counted(problems.size(), "hardware warning", "hardware warnings")));
    return 0;
}

int runConvert(const ConvertOptions& options)
{
    if (options.inputs.empty() && options.patches.empty())
        throw UsageError("convert needs a library to read, or --patch to take a patch from your own");
    refuseOtherKinds(options.output, {".json"});
    if (!options.patches.empty())
        refuseToOverwrite(options.output, options.inputs);
    if (librarian::isUserFile(options.output))
        throw files::fileError(options.output, "is your own library; import into it with the editor");
    Library library = options.inputs.empty() ? openLibrary({}) : merged(options.inputs);
    if (!options.patches.empty()) {
        librarian::Picks picks;
        for (const std::string& wanted : options.patches)
            picks.patches.insert(choosePatch(library, wanted).name);
        library = librarian::excerptOf(library, std::move(picks));
    }
    files::saveLibrary(options.output, library);
    printResult(fmt::format("{}: {}", options.output, contentOf(library)));
    return 0;
}

} // namespace timbrel::app
