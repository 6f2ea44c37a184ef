#pragma once

#include "app/devices/midi_port.h"
#include "engine/model/enum_array.h"
#include "engine/realtime/synth.h"

namespace timbrel::app {

/// Keeps the Synth listening to the chosen MIDI inputs as they come and go. For one thread.
class MidiInputs {
public:
    explicit MidiInputs(realtime::Synth& synth) : synth_(synth) {}

    /// Any part of a port's name, or empty for all ports.
    void choose(std::string wanted) { wanted_ = std::move(wanted); }

    /// For when their server has gone.
    void closeJackPorts();

    /// Offers our own port on each API that does not have it yet.
    void offerPorts();

    /// Connects the ports that have appeared and lets go of those that have gone.
    void followPorts();

    std::vector<std::string> available();
    std::vector<std::string> connected() const;
    std::string notice() const;

private:
    static constexpr auto kApis = allOf<MidiApi, 2>();

    struct Source {
        MidiApi api;
        std::string fullName;

        bool operator==(const Source&) const = default;
    };

    struct Connection {
        Source source;
        std::unique_ptr<MidiPort> port;
    };

    std::vector<Source> sources();
    bool isWanted(const Source& source) const;

    realtime::Synth& synth_;
    std::string wanted_;
    /// These feed the Synth's first ports, and the connections the rest.
    EnumArray<MidiApi, std::unique_ptr<MidiPort>, kApis.size()> offered_;
    std::array<Connection, realtime::Synth::kPortCount - kApis.size()> connections_{};
};

} // namespace timbrel::app
