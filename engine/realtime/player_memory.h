#pragma once

#include "engine/model/midi.h"

#include <array>
#include <span>
#include <utility>

namespace timbrel::realtime {

/// Where the player's hands and feet are, for an engine that takes over in mid-phrase.
class PlayerMemory {
public:
    void follow(MidiMessage message) noexcept
    {
        Channel& channel = channels_[message.channel()];
        if (message.sets(MidiSetting::Reset))
            channels_ = {};
        else if (message.isNoteOn() || message.isNoteOff())
            channel.keys[message.data1] = message.isNoteOn() ? message : MidiMessage{};
        else if (message.kind() == MidiKind::PitchBend)
            channel.bend = message;
        else if (message.kind() == MidiKind::ChannelPressure)
            channel.pressure = message;
        else if (message.kind() == MidiKind::ControlChange)
            followControl(channel, message);
    }

    /// Controllers first, so that the notes start under them.
    template <typename Send>
    void replay(const Send& send) const noexcept
    {
        const auto sendAll = [&](std::span<const MidiMessage> messages) {
            for (const MidiMessage message : messages)
                if (message.status != 0)
                    send(message);
        };
        for (const Channel& channel : channels_) {
            sendAll(channel.controllers);
            sendAll(std::array{channel.bend, channel.pressure});
        }
        for (const Channel& channel : channels_)
            sendAll(channel.keys);
    }

    void forgetKeysAndPedals() noexcept
    {
        for (Channel& channel : channels_) {
            channel.keys = {};
            channel.controllers[cc::kSustain] = channel.controllers[cc::kSostenuto] = {};
        }
    }

private:
    struct Channel {
        std::array<MidiMessage, kMidiKeyCount> keys{};
        std::array<MidiMessage, cc::kAllSoundOff> controllers{};
        MidiMessage bend;
        MidiMessage pressure;
    };

    static void resetControllers(Channel& channel) noexcept
    {
        const Channel before = std::exchange(channel, {.keys = channel.keys});
        for (const int kept : {cc::kVolume, cc::kPan})
            channel.controllers[kept] = before.controllers[kept];
    }

    static void followControl(Channel& channel, MidiMessage message) noexcept
    {
        const int controller = message.data1;
        if (controller == cc::kResetControllers)
            resetControllers(channel);
        else if (controller == cc::kAllSoundOff || controller >= cc::kAllNotesOff)
            channel.keys = {};
        else if (controller < cc::kAllSoundOff && controller != cc::kBankMsb && controller != cc::kBankLsb &&
                 controller != cc::kPortamentoFrom && !message.isParameterEntry())
            channel.controllers[controller] = message;
    }

    std::array<Channel, kMidiChannelCount> channels_{};
};

} // namespace timbrel::realtime
