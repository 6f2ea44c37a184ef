#include "app/commands/output_file.h"

#include "app/commands/commands.h"
#include "engine/files/file_io.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace timbrel::app {

void refuseOtherKinds(const std::string& output, const std::vector<std::string_view>& extensions)
{
    constexpr std::string_view known[] = {".aac", ".aif",  ".aiff",     ".flac", ".hex", ".json", ".kar",
                                          ".kbm", ".m4a",  ".mid",      ".midi", ".mp3", ".ogg",  ".opus",
                                          ".scl", ".ascl", ".spectral", ".usb",  ".wav"};
    const std::string extension = files::extensionOf(output);
    if (std::ranges::count(known, extension) > std::ranges::count(extensions, extension))
        throw UsageError(fmt::format("{}: this command writes {}, not {}", output,
                                     fmt::join(extensions, " or "), extension));
    if (output == "-")
        throw UsageError("-o takes a file name, not -");
}

void refuseToOverwrite(const std::string& output, const std::vector<std::string>& inputs)
{
    std::error_code missing;
    for (const std::string& input : inputs)
        if (std::filesystem::equivalent(output, input, missing))
            throw files::fileError(output,
                                   "is read by this command, and would be lost; choose another output file");
}

} // namespace timbrel::app
