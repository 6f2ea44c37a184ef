#pragma once

#include <span>
#include <string_view>

namespace timbrel::files {

/// A file of the patches folder, built into the program. Its text takes no memory until it is read.
struct FactoryFile {
    std::string_view path; ///< Within that folder.
    std::string_view text;
};

/// In the order of their paths.
std::span<const FactoryFile> factoryFiles();

} // namespace timbrel::files
