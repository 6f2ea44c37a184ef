#include "app/devices/midi_inputs.h"

#include <fmt/format.h>

#include <algorithm>

namespace timbrel::app {

void MidiInputs::closeJackPorts()
{
    const auto close = [this](std::unique_ptr<MidiPort>& port) {
        if (port && jack_.clientsAreUnsafeToClose())
            port->abandon();
        port.reset();
    };
    close(offered_[MidiApi::Jack]);
    for (Connection& connection : connections_)
        if (connection.source.api == MidiApi::Jack)
            close(connection.port);
    jack_.close();
}

void MidiInputs::offerPorts()
{
    // RtMidi prints a failure to open before it can be told not to, so it is asked only for what is there.
    for (const MidiApi api : kApis)
        if (!offered_[api] && (api == MidiApi::Jack ? jack_.open() : sequencer_.open()))
            offered_[api] = MidiPort::offer(api, synth_.port(indexOf(api)));
}

void MidiInputs::followPorts()
{
    // A place that is given up now stays empty until the next look. The audio thread has yet to release its
    // keys, and would release the new port's with them.
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < connections_.size(); ++i)
        if (!connections_[i].port)
            places.push_back(i);

    dropRemadePorts();
    std::vector<MidiSource> missing = sources();
    std::erase_if(missing, [&](const MidiSource& source) { return !isWanted(source); });
    sortFairly(missing);
    const auto room = std::min(std::ssize(missing), std::ssize(connections_));
    leftOut_.assign(missing.begin() + room, missing.end());
    missing.erase(missing.begin() + room, missing.end());

    for (Connection& connection : connections_)
        if (connection.port && std::erase(missing, connection.source) == 0)
            connection.port.reset();
    refused_.clear();
    for (std::size_t i = 0; i < std::min(places.size(), missing.size()); ++i) {
        const MidiSource& source = missing[i];
        realtime::LiveInput& input = synth_.port(kApis.size() + places[i]);
        connections_[places[i]] = {source, MidiPort::connect(source.api, source.fullName, input)};
        if (!connections_[places[i]].port)
            refused_.push_back(source);
    }
}

/// A port that went and came back between two looks is listed as before, but is no longer connected.
void MidiInputs::dropRemadePorts()
{
    const SequencerWatch::Departures departures = sequencer_.takeDepartures();
    const std::vector<std::string> unheard = jack_.takeNewPortsUnheardBy(MidiPort::kListenerName);
    for (Connection& connection : connections_) {
        const std::string& name = connection.source.fullName;
        if (connection.source.api == MidiApi::Jack ? std::ranges::find(unheard, name) != unheard.end()
                                                   : departures.include(name))
            connection.port.reset();
    }
}

std::vector<MidiSource> MidiInputs::sources()
{
    std::vector<MidiSource> found;
    for (const MidiApi api : kApis)
        if (offered_[api])
            for (std::string& name : offered_[api]->sources())
                if (!name.empty())
                    found.push_back({api, std::move(name)});
    return found;
}

bool MidiInputs::isWanted(const MidiSource& source) const
{
    const bool isNamed = wanted_.empty() || source.fullName.find(wanted_) != std::string::npos;
    if (!isNamed || source.api == MidiApi::Native || !offered_[MidiApi::Native])
        return isNamed;
    // A keyboard that a bridge also shows on JACK would play every note twice.
    const auto isNamedOnAlsa = [&] {
        return std::ranges::any_of(offered_[MidiApi::Native]->sources(), [&](const std::string& name) {
            return name.find(wanted_) != std::string::npos;
        });
    };
    return !mirrorsSequencerPort(source.fullName, jack_.aliasesOf(source.fullName)) || !isNamedOnAlsa();
}

std::vector<std::string> MidiInputs::available()
{
    std::vector<std::string> names;
    for (const MidiSource& source : sources())
        names.push_back(source.lastingName());
    return names;
}

std::vector<std::string> MidiInputs::connected() const
{
    std::vector<std::string> names;
    for (const Connection& connection : connections_)
        if (connection.port)
            names.push_back(connection.source.lastingName());
    return names;
}

std::string MidiInputs::notice() const
{
    if (!offered_[MidiApi::Native] && !offered_[MidiApi::Jack])
        return "No MIDI input (neither an ALSA sequencer nor JACK).";
    if (!leftOut_.empty())
        return fmt::format("Timbrel listens to {} MIDI inputs at most, and leaves out \"{}\"{}. Choose an "
                           "input by name to hear it.",
                           connections_.size(), leftOut_.front().lastingName(),
                           leftOut_.size() > 1 ? fmt::format(" and {} more", leftOut_.size() - 1) : "");
    const auto isInstrument = [&](const Connection& connection) {
        return connection.port && (!wanted_.empty() || !connection.source.isLoopback());
    };
    if (std::ranges::any_of(connections_, isInstrument))
        return "";
    if (!refused_.empty())
        return fmt::format("The MIDI input \"{}\" cannot be opened. Another program may hold it.",
                           refused_.front().lastingName());
    if (wanted_.empty())
        return "No MIDI keyboard was found. One that is plugged in now is picked up.";
    return fmt::format("Waiting for the MIDI input \"{}\".", wanted_);
}

} // namespace timbrel::app
