#include "app/commands/commands.h"
#include "app/commands/output_file.h"
#include "app/commands/terminal.h"
#include "engine/files/json/json_text.h"
#include "engine/files/library_file.h"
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

} // namespace

int runList(const ListOptions& options)
{
    (options.json ? printAsJson : printAsTable)(openLibrary(options.library));
    return 0;
}

int runCheck(const CheckOptions& options)
{
    const Library library = openLibrary(options.library);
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
    refuseOtherKinds(options.output, {".json"});
    files::LoadedLibrary loaded = files::loadLibrary(options.input);
    printWarnings(loaded.warnings);
    files::saveLibrary(options.output, loaded.library);
    printResult(fmt::format("{}: {}", options.output, contentOf(loaded.library)));
    return 0;
}

} // namespace timbrel::app
