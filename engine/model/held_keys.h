#pragma once

#include "engine/model/midi.h"

#include <array>
#include <bitset>

namespace timbrel {

/// The keys and pedals that a stream of messages has left down, so that they can be let go when it ends.
class HeldKeys {
public:
    void follow(MidiMessage message)
    {
        Channel& channel = channels_[message.channel()];
        if (message.isNoteOn() || message.isNoteOff())
            channel.keys[message.data1] = message.isNoteOn();
        else if (message.isControl(cc::kSustain))
            channel.sustain = message.data2 >= 64;
        else if (message.isControl(cc::kSostenuto))
            channel.sostenuto = message.data2 >= 64;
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
            if (channel.sustain)
                send(MidiMessage::control(number, cc::kSustain, 0));
            if (channel.sostenuto)
                send(MidiMessage::control(number, cc::kSostenuto, 0));
        }
    }

private:
    struct Channel {
        std::bitset<kMidiKeyCount> keys;
        bool sustain = false;
        bool sostenuto = false;
    };

    std::array<Channel, kMidiChannelCount> channels_{};
};

} // namespace timbrel
