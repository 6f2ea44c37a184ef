#pragma once

#include "engine/model/midi.h"

#include <array>
#include <bitset>

namespace timbrel {

/// The keys and pedals that a stream of messages has left down, so that they can be let go when it ends.
class HeldKeys {
public:
    static constexpr std::array kPedals{cc::kSustain, cc::kSostenuto, cc::kSoftPedal};
    static constexpr std::size_t kMostReleases = kMidiChannelCount * (kMidiKeyCount + kPedals.size());

    void follow(MidiMessage message)
    {
        Channel& channel = channels_[message.channel()];
        if (message.isNoteOn() || message.isNoteOff())
            channel.keys[message.data1] = message.isNoteOn();
        for (std::size_t pedal = 0; pedal < kPedals.size(); ++pedal)
            if (message.isControl(kPedals[pedal]))
                channel.pedals[pedal] = message.data2 >= 64;
    }

    bool isDown(int channel, int key) const { return channels_[channel].keys[key]; }

    /// Calls `send` with each message that it takes.
    template <typename Send>
    void releaseAll(const Send& send)
    {
        for (int number = 0; number < kMidiChannelCount; ++number) {
            const Channel channel = channels_[number];
            channels_[number] = {};
            for (int key = 0; channel.keys.any() && key < kMidiKeyCount; ++key)
                if (channel.keys[key])
                    send(MidiMessage::noteOff(number, key));
            for (std::size_t pedal = 0; pedal < kPedals.size(); ++pedal)
                if (channel.pedals[pedal])
                    send(MidiMessage::control(number, kPedals[pedal], 0));
        }
    }

private:
    struct Channel {
        std::bitset<kMidiKeyCount> keys;
        std::bitset<kPedals.size()> pedals;
    };

    std::array<Channel, kMidiChannelCount> channels_{};
};

} // namespace timbrel
