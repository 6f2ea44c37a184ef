#pragma once

#include <memory>
#include <string>
#include <vector>

namespace timbrel::app {

/// Hears the ALSA sequencer announce the ports that go. RtMidi does not say, and a port that comes straight
/// back has the same name and number, but no longer our connection.
class SequencerWatch {
public:
    struct Departures {
        std::vector<std::string> addresses; ///< Such as "24:0".
        bool someWereMissed = false;

        /// By RtMidi's name for the port, which ends in its address.
        bool include(const std::string& port) const;
    };

    SequencerWatch();
    ~SequencerWatch();

    /// False if ALSA has no sequencer. Always true on a system without ALSA, whose own MIDI is always there.
    bool open();

    Departures takeDepartures();

private:
    struct Client;
    std::unique_ptr<Client> client_;
};

} // namespace timbrel::app
