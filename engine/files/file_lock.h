#pragma once

#include <filesystem>

namespace timbrel::files {

/// Excludes every other holder of a lock on this path, in any process. The system frees the lock of a
/// process that dies, so it is never stale.
class FileLock {
public:
    /// Waits for up to 20 s. Throws Error.
    explicit FileLock(const std::filesystem::path& path);
    ~FileLock();
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;

private:
    int descriptor_ = -1;
};

} // namespace timbrel::files
