#include "app/devices/midi_sources.h"

#include <algorithm>
#include <map>

namespace timbrel::app {
namespace {

/// Where a name's ending such as " 24:0" begins, or its length if it has none.
std::size_t startOfAddress(const MidiSource& source)
{
    const std::string& name = source.fullName;
    const std::size_t end = name.find_last_not_of("0123456789:");
    const bool isNumbered = source.api == MidiApi::Native && end != std::string::npos && name[end] == ' ' &&
                            name.find(':', end) != std::string::npos;
    return isNumbered ? end : name.size();
}

/// With ALSA's client number, which tells two devices of one model apart.
std::string deviceOfSource(const MidiSource& source)
{
    const std::string address = source.fullName.substr(startOfAddress(source));
    return source.fullName.substr(0, source.fullName.find(':')) + address.substr(0, address.find(':'));
}

} // namespace

std::string MidiSource::lastingName() const
{
    return fullName.substr(0, startOfAddress(*this));
}

bool mirrorsSequencerPort(const std::string& jackName, std::span<const std::string> aliases)
{
    // `jackd -Xseq` and `-Xraw` both name their ports system:midi_capture_N, and only the first gives them
    // this alias. The second holds the device itself, so that its port is the only way to the keyboard.
    const auto isFromSequencer = [](const std::string& name) { return name.starts_with("alsa_pcm:"); };
    return jackName.starts_with("a2j:") || jackName.starts_with("Midi-Bridge:") ||
           isFromSequencer(jackName) || std::ranges::any_of(aliases, isFromSequencer);
}

void sortFairly(std::vector<MidiSource>& sources)
{
    std::map<std::string, int> portsOfDevice;
    std::multimap<int, MidiSource> byTurn;
    for (const MidiSource& source : sources)
        byTurn.emplace(portsOfDevice[deviceOfSource(source)]++, source);
    std::ranges::transform(byTurn, sources.begin(), [](const auto& entry) { return entry.second; });
}

} // namespace timbrel::app
