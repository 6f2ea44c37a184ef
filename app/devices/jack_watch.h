#pragma once

#include <atomic>

namespace timbrel::app {

/// A JACK client that does nothing but learn of its server's death. RtMidi never says, and goes on listing
/// the dead server's ports. Without JACK in the build it sees no server.
class JackWatch {
public:
    JackWatch() = default;
    ~JackWatch() { close(); }
    JackWatch(const JackWatch&) = delete;
    JackWatch& operator=(const JackWatch&) = delete;

    /// Does nothing if it is watching already or no server runs.
    void open();
    void close();

    bool serverHasDied() const { return died_; }

private:
    void* client_ = nullptr;
    std::atomic<bool> died_ = false;
};

} // namespace timbrel::app
