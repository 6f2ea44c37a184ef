#include "tests/support/paths.h"

#include <fstream>
#include <random>
#include <sstream>
#include <stdexcept>

namespace timbrel::test {

std::filesystem::path sourcePath(std::string_view relative)
{
    return std::filesystem::path(TIMBREL_SOURCE_DIR) / relative;
}

std::filesystem::path sharedPath(std::string_view relative)
{
    return sourcePath("../shared") / relative;
}

std::string textOf(const std::filesystem::path& path)
{
    std::ifstream file(path, std::ios::binary);
    if (!file)
        throw std::runtime_error("cannot open " + path.string());
    std::ostringstream text;
    text << file.rdbuf();
    return text.str();
}

std::vector<std::uint8_t> bytesOf(const std::filesystem::path& path)
{
    const std::string text = textOf(path);
    return {text.begin(), text.end()};
}

ScratchFolder::ScratchFolder()
{
    std::random_device random;
    do {
        path_ = std::filesystem::temp_directory_path() / ("timbrel-test-" + std::to_string(random()));
    } while (!std::filesystem::create_directory(path_));
}

ScratchFolder::~ScratchFolder()
{
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::write(std::string_view name, std::string_view content) const
{
    std::ofstream(path_ / name, std::ios::binary) << content;
    return path_ / name;
}

} // namespace timbrel::test
