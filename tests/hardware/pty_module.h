#pragma once

#include "tests/module/rig/stand_in_module.h"

#include <atomic>
#include <functional>
#include <mutex>
#include <thread>

namespace timbrel::test {

/// The stand-in module at the far end of a pseudo-terminal, running in real time.
class PtyModule {
public:
    /// A store takes 22 s, so tests shrink the waits by this much, and the module's busy times with them.
    static constexpr double kTimeScale = 0.05;

    explicit PtyModule(double slowness = kTimeScale);
    ~PtyModule();

    const std::string& port() const { return port_; }

    /// It hangs up once it has taken this many bytes.
    void unplugAfter(std::size_t bytes) { unplugAfter_ = bytes; }
    std::size_t bytesTaken() const { return bytesTaken_; }

    /// Whether the condition came true within some seconds.
    bool waitUntil(const std::function<bool(StandInModule&)>& condition);

    /// Takes what is still on its way, and hangs up.
    StandInModule& finish();

private:
    void listen();

    StandInModule module_;
    int ownEnd_ = -1;
    int hostEnd_ = -1; ///< Held open, so that the terminal outlives each host.
    std::string port_;
    std::atomic<std::size_t> unplugAfter_ = SIZE_MAX;
    std::atomic<std::size_t> bytesTaken_ = 0;
    std::atomic<bool> isFinishing_ = false;
    std::mutex mutex_;
    std::thread listener_;
};

/// Whether the condition came true within some seconds.
bool eventually(const std::function<bool()>& condition);

} // namespace timbrel::test
