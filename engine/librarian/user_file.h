#pragma once

#include "engine/files/library_file.h"

#include <functional>
#include <optional>

namespace timbrel::librarian {

/// `$XDG_DATA_HOME/timbrel`, or `~/.local/share/timbrel`. Empty if there is no home folder.
std::filesystem::path userDataFolder();

/// Whether this is the file of the user's own sounds, which nothing but a UserFile may write.
bool isUserFile(const std::filesystem::path& path);

struct EarlierVersion {
    std::filesystem::path path;
    std::filesystem::file_time_type saved;
};

/// The file of the user's own sounds, which any number of processes may read and change at once. It is an
/// ordinary library that gives only the names of the factory items that it needs.
class UserFile {
public:
    explicit UserFile(std::filesystem::path folder);

    std::filesystem::path path() const { return folder_ / "library.json"; }

    /// Nothing if there is no file, or it is as this object last read or wrote it. Bad items are left out,
    /// and an unreadable text gives way to the newest earlier version: `leftOut` says so. Throws Error for a
    /// file that cannot be opened or is of a newer format, once for each change to it.
    std::optional<files::LoadedLibrary> readIfChanged();

    /// Is given what others have written since the last reading, if anything, and returns the new content.
    using Compose = std::function<Library(const std::optional<files::LoadedLibrary>& news)>;

    /// Reads, composes and writes while other writers wait. The old file becomes an earlier version, or if
    /// it was damaged is kept for good under the name that is returned. Throws Error, and the file is then
    /// as it was.
    std::optional<std::filesystem::path> update(const Compose& compose);

    /// The newest first: the last five, and the last one of each of five days before them.
    std::vector<EarlierVersion> earlierVersions() const;

private:
    std::optional<files::LoadedLibrary> read();
    files::LoadedLibrary fallBack(const std::string& fault) const;
    void keepAsEarlierVersion() const;
    std::filesystem::path keepAsDamaged() const;

    std::filesystem::path folder_;
    std::optional<std::pair<std::filesystem::file_time_type, std::uintmax_t>> stamp_;
    std::optional<std::size_t> digest_; ///< Of the text last read or written.
    bool isDamaged_ = false;
};

} // namespace timbrel::librarian
