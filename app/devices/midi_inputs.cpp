#include "app/devices/midi_inputs.h"

#include <fmt/format.h>

namespace timbrel::app {
namespace {

/// ALSA ends a name with the port's numbers, such as " 24:0", and those change when it is plugged in again.
std::string lastingName(MidiApi api, const std::string& fullName)
{
    const std::size_t end = fullName.find_last_not_of("0123456789:");
    const bool isNumbered = api == MidiApi::Native && end != std::string::npos && fullName[end] == ' ' &&
                            fullName.find(':', end) != std::string::npos;
    return isNumbered ? fullName.substr(0, end) : fullName;
}

bool mirrorsAlsaPort(std::string_view jackName)
{
    return jackName.starts_with("a2j:") || jackName.starts_with("Midi-Bridge:") ||
           jackName.starts_with("system:midi_capture");
}

} // namespace

void MidiInputs::closeJackPorts()
{
    offered_[MidiApi::Jack].reset();
    for (Connection& connection : connections_)
        if (connection.source.api == MidiApi::Jack)
            connection.port.reset();
}

void MidiInputs::offerPorts()
{
    for (const MidiApi api : kApis)
        if (!offered_[api])
            offered_[api] = MidiPort::offer(api, synth_.port(indexOf(api)));
}

void MidiInputs::followPorts()
{
    std::vector<Source> missing = sources();
    std::erase_if(missing, [&](const Source& source) { return !isWanted(source); });
    for (Connection& connection : connections_)
        if (connection.port && std::erase(missing, connection.source) == 0)
            connection.port.reset();
    for (std::size_t i = 0; i < connections_.size() && !missing.empty(); ++i)
        if (!connections_[i].port) {
            const Source& source = missing.back();
            connections_[i] = {source,
                               MidiPort::connect(source.api, source.fullName, synth_.port(kApis.size() + i))};
            missing.pop_back();
        }
}

std::vector<MidiInputs::Source> MidiInputs::sources()
{
    std::vector<Source> found;
    for (const MidiApi api : kApis)
        if (offered_[api])
            for (std::string& name : offered_[api]->sources())
                if (!name.empty())
                    found.push_back({api, std::move(name)});
    return found;
}

bool MidiInputs::isWanted(const Source& source) const
{
    if (!wanted_.empty())
        return source.fullName.find(wanted_) != std::string::npos;
    // A keyboard that a bridge also shows on JACK would play every note twice.
    return source.api == MidiApi::Native || !offered_[MidiApi::Native] || !mirrorsAlsaPort(source.fullName);
}

std::vector<std::string> MidiInputs::available()
{
    std::vector<std::string> names;
    for (const Source& source : sources())
        names.push_back(lastingName(source.api, source.fullName));
    return names;
}

std::vector<std::string> MidiInputs::connected() const
{
    std::vector<std::string> names;
    for (const Connection& connection : connections_)
        if (connection.port)
            names.push_back(lastingName(connection.source.api, connection.source.fullName));
    return names;
}

std::string MidiInputs::notice() const
{
    if (!offered_[MidiApi::Native] && !offered_[MidiApi::Jack])
        return "No MIDI input (neither an ALSA sequencer nor JACK).";
    const auto isInstrument = [&](const std::string& name) {
        return !wanted_.empty() || !name.starts_with("Midi Through");
    };
    if (std::ranges::any_of(connected(), isInstrument))
        return "";
    if (wanted_.empty())
        return "No MIDI keyboard was found. One that is plugged in now is picked up.";
    return fmt::format("Waiting for the MIDI input \"{}\".", wanted_);
}

} // namespace timbrel::app
