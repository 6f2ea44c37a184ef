#include "app/commands/commands.h"
#include "app/commands/output_file.h"
#include "app/commands/terminal.h"
#include "engine/analysis/analyse.h"
#include "engine/files/file_io.h"
#include "engine/files/library_file.h"
#include "engine/model/library_edits.h"
#include "engine/model/parameters.h"

#include <fmt/format.h>

#include <cmath>

namespace timbrel::app {
namespace {

int keyFrom(const std::string& text)
{
    constexpr ParamSpec anyKey{.unit = Unit::Key, .range = {0, 127}};
    const std::optional<double> key = anyKey.parse(text);
    if (!key || *key != std::round(*key) || *key < kModuleLowestKey || *key > kModuleHighestKey)
        throw UsageError(fmt::format("--note: \"{}\" is not a key from {} to {}, or from {} to {}", text,
                                     kModuleLowestKey, kModuleHighestKey, keyName(kModuleLowestKey),
                                     keyName(kModuleHighestKey)));
    return static_cast<int>(*key);
}

/// An earlier result may be replaced, but one who names a whole library expects the patch to be added.
void refuseToReplaceLibrary(const std::string& output)
{
    std::size_t patchCount = 0;
    try {
        if (std::error_code missing; std::filesystem::is_regular_file(output, missing))
            patchCount = files::loadLibrary(output).library.patches.size();
    } catch (const Error&) {
        return;
    }
    if (patchCount > 1)
        throw files::fileError(
            output,
            fmt::format(
                "holds {} patches, which would be lost; write to a new file, and import that in the editor",
                patchCount));
}

} // namespace

int runAnalyse(const AnalyseOptions& options)
{
    const std::optional<int> key = options.note ? std::optional(keyFrom(*options.note)) : std::nullopt;
    refuseToOverwrite(options.output, options.recordings);
    refuseOtherKinds(options.output, {".json"});
    refuseToReplaceLibrary(options.output);
    const std::vector<std::filesystem::path> paths(options.recordings.begin(), options.recordings.end());
    catchInterrupts();
    const std::optional<analysis::Analysis> result = [&] {
        ProgressBar bar("Analysing");
        return analysis::analyse(paths, {.name = options.name, .key = key},
                                 [&](double share) { return bar.show(share); });
    }();
    if (!result)
        exitInterrupted();
    printWarnings(result->warnings);
    Library library;
    addInstrument(library, result->instrument);
    files::saveLibrary(options.output, library);
    for (const auto& note : result->notes)
        printResult(result->describe(note));
    printResult(fmt::format("{}: the patch \"{}\"", options.output, library.patches.front().name));
    return 0;
}

} // namespace timbrel::app
