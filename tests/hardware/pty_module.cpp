#include "tests/hardware/pty_module.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cstdlib>
#include <system_error>

namespace timbrel::test {

PtyModule::PtyModule(double slowness)
    : module_(slowness), ownEnd_(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC))
{
    if (ownEnd_ < 0 || grantpt(ownEnd_) != 0 || unlockpt(ownEnd_) != 0)
        throw std::system_error(errno, std::generic_category(), "no pseudo-terminal");
    port_ = ptsname(ownEnd_);
    hostEnd_ = open(port_.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC);
    listener_ = std::thread([this] { listen(); });
}

PtyModule::~PtyModule()
{
    finish();
}

bool PtyModule::waitUntil(const std::function<bool(StandInModule&)>& condition)
{
    return eventually([&] {
        const std::scoped_lock lock(mutex_);
        return condition(module_);
    });
}

StandInModule& PtyModule::finish()
{
    isFinishing_ = true;
    if (listener_.joinable())
        listener_.join();
    return module_;
}

// On a busy machine this thread may wake late. So the module is told only that the bytes came after the
// terminal was last seen empty, and a sender that kept its waits is never blamed.
void PtyModule::listen()
{
    const auto start = std::chrono::steady_clock::now();
    const auto elapsed = [&] { return link::Milliseconds(std::chrono::steady_clock::now() - start); };
    link::Milliseconds lastEmpty{};
    std::array<std::uint8_t, 4096> bytes{};
    for (pollfd wanted{ownEnd_, POLLIN, 0}; bytesTaken_ < unplugAfter_;) {
        const bool isLastLook = isFinishing_;
        const link::Milliseconds before = elapsed();
        if (poll(&wanted, 1, 0) <= 0) {
            if (isLastLook)
                break;
            lastEmpty = before;
            poll(&wanted, 1, 1);
            continue;
        }
        const auto count =
            static_cast<std::size_t>(std::max<ssize_t>(read(ownEnd_, bytes.data(), bytes.size()), 0));
        const std::scoped_lock lock(mutex_);
        module_.receive(std::span(bytes).first(count), lastEmpty, elapsed());
        bytesTaken_ += count;
    }
    close(hostEnd_);
    close(ownEnd_);
}

bool eventually(const std::function<bool()>& condition)
{
    for (int tries = 0; tries < 20000; ++tries) {
        if (condition())
            return true;
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    return false;
}

} // namespace timbrel::test
