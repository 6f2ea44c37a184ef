#pragma once

#include <memory>
#include <string>
#include <vector>

namespace timbrel::app {

class JackClient;

/// A JACK client that learns what RtMidi never says: that the server has died, that a port was made anew, and
/// what stands behind a port. Without JACK in the build it sees no server.
class JackWatch {
public:
    JackWatch();
    ~JackWatch();

    /// Whether it is now watching a server.
    bool open();
    void close();

    bool serverHasDied() const;
    bool clientsAreUnsafeToClose() const; ///< See JackClient.

    /// The ports made since the last call that no client whose name starts so is connected to.
    std::vector<std::string> takeNewPortsUnheardBy(std::string_view listener);

    std::vector<std::string> aliasesOf(const std::string& port) const;

private:
    std::unique_ptr<JackClient> client_;
};

} // namespace timbrel::app
