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

/// Parsing clamps to the range, which would hide a mistake.
constexpr Range kUnclamped{-1e6, 1e6};

int keyFrom(std::string_view flag, const std::string& text, analysis::Target target)
{
    constexpr ParamSpec anyKey{.unit = Unit::Key, .range = kUnclamped};
    const auto [lowest, highest] = target == analysis::Target::WaveSet
                                       ? std::pair(kModuleLowestKey, kModuleHighestKey)
                                       : std::pair(0, 127);
    const std::optional<double> key = anyKey.parse(text);
    if (!key || *key != std::round(*key) || *key < lowest || *key > highest)
        throw UsageError(fmt::format("{}: \"{}\" is not a key from {} to {}, or from {} to {}", flag, text,
                                     lowest, highest, keyName(lowest), keyName(highest)));
    return static_cast<int>(*key);
}

int velocityFrom(const std::string& text)
{
    constexpr ParamSpec anyVelocity{.range = kUnclamped};
    const std::optional<double> velocity = anyVelocity.parse(text);
    if (!velocity || *velocity != std::round(*velocity) || *velocity < 1 || *velocity > 127)
        throw UsageError(fmt::format("--velocity-of: \"{}\" is not a velocity from 1 to 127", text));
    return static_cast<int>(*velocity);
}

/// Parts FILE=VALUE, or FILE@SECONDS=VALUE, into what is corrected and the value.
std::pair<analysis::Correction, std::string> correctionFrom(std::string_view flag, const std::string& text)
{
    const std::size_t equals = text.rfind('=');
    if (equals == std::string::npos || equals == 0)
        throw UsageError(
            fmt::format("{}: \"{}\" should be a recording's name, then = and the value", flag, text));
    analysis::Correction correction{text.substr(0, equals)};
    if (const std::size_t at = correction.recording.rfind('@'); at != std::string::npos) {
        const std::string time = correction.recording.substr(at + 1);
        if (time.find_first_not_of("0123456789.") == std::string::npos)
            correction.atSeconds = ParamSpec{.range = {0, 600}}.parse(time);
        if (correction.atSeconds)
            correction.recording.resize(at);
    }
    return {correction, text.substr(equals + 1)};
}

analysis::Options analysisOptionsFrom(const AnalyseOptions& options)
{
    using analysis::Target;
    analysis::Options result{
        .name = options.name,
        .target = options.source == kPartialsSource ? Target::Partials : Target::WaveSet,
        .detail = {options.partials.value_or(kMaxPartials), options.frames.value_or(kMaxZoneFrames)}};
    if (result.target == Target::WaveSet && (options.kit || options.partials || options.frames))
        throw UsageError("--kit, --partials and --frames need --source partials");
    if (options.note)
        result.key = keyFrom("--note", *options.note, result.target);
    if (options.kit)
        result.layout = ZoneLayout::Kit;
    for (const std::string& text : options.keysOf) {
        const auto [correction, key] = correctionFrom("--key-of", text);
        result.corrections.emplace_back(correction).key = keyFrom("--key-of", key, result.target);
    }
    for (const std::string& text : options.velocitiesOf) {
        const auto [correction, velocity] = correctionFrom("--velocity-of", text);
        result.corrections.emplace_back(correction).velocity = velocityFrom(velocity);
    }
    return result;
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
    const analysis::Options wanted = analysisOptionsFrom(options);
    refuseToOverwrite(options.output, options.recordings);
    refuseOtherKinds(options.output, {".json"});
    refuseToReplaceLibrary(options.output);
    const std::vector<std::filesystem::path> paths(options.recordings.begin(), options.recordings.end());
    catchInterrupts();
    const std::optional<analysis::Analysis> result = [&] {
        ProgressBar bar("Analysing");
        return analysis::analyse(paths, wanted, [&](double share) { return bar.show(share); });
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
