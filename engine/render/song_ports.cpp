#include "engine/render/song_ports.h"

#include <bitset>
#include <map>
#include <utility>

namespace timbrel::render {

int mergePorts(Song& song, bool mayMove)
{
    const std::vector<std::uint8_t> ports = std::exchange(song.ports, {});
    std::map<std::pair<int, int>, int> places; // By port and channel.
    std::bitset<kMidiChannelCount> wanted(1U << kDrumChannel);
    for (std::size_t i = 0; i < ports.size(); ++i)
        if (const MidiMessage message = song.events[i].message; message.isNoteOn()) {
            places[{ports[i], message.channel()}] = message.channel();
            wanted.set(message.channel());
        }

    int sharing = 0;
    std::bitset<kMidiChannelCount> taken;
    for (auto& entry : places) {
        int& channel = entry.second;
        if (taken[channel] && mayMove && channel != kDrumChannel && !wanted.all()) {
            for (channel = 0; wanted[channel];)
                ++channel;
            wanted.set(channel);
        }
        sharing += taken[channel] && channel != kDrumChannel ? 1 : 0;
        taken.set(channel);
    }

    // What is sent to a channel that plays no note must not reach one that does, so it is dropped.
    std::size_t kept = 0;
    for (std::size_t i = 0; i < ports.size(); ++i) {
        SongEvent event = song.events[i];
        MidiMessage& message = event.message;
        const bool setsChannel = message.sets(MidiSetting::DrumPart) || message.sets(MidiSetting::KeyShift) ||
                                 message.sets(MidiSetting::ScaleTuning);
        const auto place = places.find({ports[i], setsChannel ? message.group : message.channel()});
        if (place != places.end() && setsChannel)
            message.group = static_cast<std::uint8_t>(place->second);
        else if (place != places.end() && !message.isSetting())
            message = message.onChannel(place->second);
        if (message.isSetting() || place != places.end() || !taken[message.channel()])
            song.events[kept++] = event;
    }
    if (!ports.empty())
        song.events.resize(kept);
    return sharing;
}

} // namespace timbrel::render
