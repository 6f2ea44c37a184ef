#include "engine/files/file_lock.h"

#include "engine/files/file_io.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <thread>

namespace timbrel::files {

FileLock::FileLock(const std::filesystem::path& path)
    : descriptor_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666))
{
    if (descriptor_ < 0)
        throw fileError(path, "cannot be written: " + std::generic_category().message(errno));
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(20);
    // Any other failure is a file system without locks, where saving unguarded beats not saving.
    while (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && (errno == EWOULDBLOCK || errno == EINTR)) {
        if (std::chrono::steady_clock::now() > deadline) {
            close(descriptor_);
            throw fileError(path, "is held by another Timbrel, which has not finished saving");
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
}

FileLock::~FileLock()
{
    close(descriptor_);
}

} // namespace timbrel::files
