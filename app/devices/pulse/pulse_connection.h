#pragma once

#include <pulse/pulseaudio.h>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace timbrel::app {

struct PulseSink {
    std::uint32_t index;
    std::string id;
    std::string description; ///< What the desktop calls it.
    unsigned rateHz;
};

/// A connection to PulseAudio, or to PipeWire in its place. Callbacks run within turn(). For one thread at a
/// time, but for wake().
class PulseConnection {
public:
    PulseConnection();
    ~PulseConnection();
    PulseConnection(const PulseConnection&) = delete;
    PulseConnection& operator=(const PulseConnection&) = delete;

    pa_context* context() const { return context_; }
    bool isUp() const;
    std::string lastError() const;

    /// Waits a short while for the server, and handles what it has sent.
    void turn();
    void wake();

    /// False if the connection ends first, or the server takes seconds.
    bool turnUntil(const std::function<bool()>& holds);

    /// Empty without a server.
    std::vector<PulseSink> sinks();
    std::string defaultSinkId();

private:
    void finish(pa_operation* operation);

    pa_mainloop* loop_;
    pa_context* context_;
};

} // namespace timbrel::app
