#pragma once

#include "engine/realtime/live_input.h"

#include <memory>
#include <string>

namespace timbrel::app {

enum class MidiApi : std::uint8_t { Native, Jack }; ///< Native is the ALSA sequencer on Linux.

/// An open RtMidi input that feeds a LiveInput. Closing it releases the keys and pedals that it holds.
class MidiPort {
public:
    /// The client name of the ports that connect() makes.
    static constexpr const char* kListenerName = "timbrel-input";

    /// Offers a port that other programs can connect to. Null if the API is not available.
    static std::unique_ptr<MidiPort> offer(MidiApi api, realtime::LiveInput& input);

    /// Listens to one of sources(). Null if that fails.
    static std::unique_ptr<MidiPort> connect(MidiApi api, const std::string& source,
                                             realtime::LiveInput& input);

    ~MidiPort();

    /// Leaves its client open for good, and hears no more from it.
    void abandon();

    /// The API's ports that can be listened to, by their full names.
    std::vector<std::string> sources();

private:
    struct Client;

    explicit MidiPort(std::unique_ptr<Client> client);

    std::unique_ptr<Client> client_;
};

} // namespace timbrel::app
