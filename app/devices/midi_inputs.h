#pragma once

#include "app/devices/jack/jack_watch.h"
#include "app/devices/midi_sources.h"
#include "app/devices/sequencer_watch.h"
#include "engine/model/enum_array.h"
#include "engine/realtime/synth.h"

namespace timbrel::app {

/// Keeps the Synth listening to the chosen MIDI inputs as they come and go. For one thread.
class MidiInputs {
public:
    explicit MidiInputs(realtime::Synth& synth) : synth_(synth) {}

    /// Any part of a port's name, or empty for all ports.
    void choose(std::string wanted) { wanted_ = std::move(wanted); }

    bool jackHasDied() const { return jack_.serverHasDied(); }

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

    struct Connection {
        MidiSource source;
        std::unique_ptr<MidiPort> port;
    };

    std::vector<MidiSource> sources();
    bool isWanted(const MidiSource& source) const;
    void dropRemadePorts();

    realtime::Synth& synth_;
    std::string wanted_;
    SequencerWatch sequencer_;
    JackWatch jack_;
    /// These feed the Synth's first ports, and the connections the rest.
    EnumArray<MidiApi, std::unique_ptr<MidiPort>, kApis.size()> offered_;
    std::array<Connection, realtime::Synth::kPortCount - kApis.size()> connections_{};
    std::vector<MidiSource> refused_;
    std::vector<MidiSource> leftOut_;
};

} // namespace timbrel::app
