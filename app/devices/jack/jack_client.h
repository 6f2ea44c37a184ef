#pragma once

#include <jack/jack.h>

#include <atomic>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

namespace timbrel::app {

/// A client of a JACK server, or of PipeWire through its JACK library. For one thread.
class JackClient {
public:
    /// Null if no server runs.
    static std::unique_ptr<JackClient> open(const char* name);

    explicit JackClient(jack_client_t* client);
    ~JackClient();
    JackClient(const JackClient&) = delete;
    JackClient& operator=(const JackClient&) = delete;

    jack_client_t* get() const { return client_; }
    bool serverHasDied() const { return died_; }

    /// PipeWire 1.4 frees a client's links twice if it is closed after the server has died. Such a client
    /// never runs again, and is left as it is.
    bool isUnsafeToClose() const;

    std::vector<std::string> audioPorts(unsigned long flags) const;
    std::vector<std::string> connectionsOf(const std::string& port) const;
    std::vector<std::string> aliasesOf(const std::string& port) const;

    /// The ports that have been made since the last call, if the client is active. A port that was made anew
    /// has its old name, but none of its old connections.
    std::vector<std::string> takeNewPorts();

private:
    static void notePort(jack_port_id_t port, int isRegistered, void* self);

    jack_client_t* client_;
    std::atomic<bool> died_ = false;
    std::mutex mutex_; ///< Shared with JACK's thread for notifications, which is not the audio thread.
    std::vector<jack_port_id_t> newPorts_;
};

} // namespace timbrel::app
