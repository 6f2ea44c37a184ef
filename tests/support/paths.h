#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace timbrel::test {

/// A file of this repository.
std::filesystem::path sourcePath(std::string_view relative);

/// A file in the folder of other people's test data, which lies beside the repository or nowhere.
std::filesystem::path sharedPath(std::string_view relative);

std::vector<std::uint8_t> bytesOf(const std::filesystem::path& path);
std::string textOf(const std::filesystem::path& path);

/// A new, empty folder that goes away with this object.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(std::string_view name) const { return path_ / name; }
    std::filesystem::path write(std::string_view name, std::string_view content) const;

private:
    std::filesystem::path path_;
};

} // namespace timbrel::test

#define SKIP_WITHOUT_SHARED(relative)                                                                        \
    if (!std::filesystem::exists(timbrel::test::sharedPath(relative)))                                       \
    GTEST_SKIP() << "needs ../shared/" << (relative) << ", other people's data that Timbrel does not ship"
