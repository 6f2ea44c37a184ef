#pragma once

#include "engine/model/midi.h"

#include <bitset>

namespace timbrel {

/// A General MIDI Sound has its kit after the 128 programs.
inline constexpr int kGeneralMidiKitSlot = 128;
inline constexpr int kGeneralMidiSlotCount = kGeneralMidiKitSlot + 1;

/// Follows which channels play drums: channel 10, and those that GM 2, GS and XG songs add or take away.
class DrumParts {
public:
    void follow(MidiMessage message) noexcept
    {
        if (message.sets(MidiSetting::Reset)) {
            *this = {};
            standard_ = static_cast<MidiStandard>(message.index());
        } else if (message.sets(MidiSetting::DrumPart)) {
            drums_[message.group % kMidiChannelCount] = message.value > 0;
        } else if (message.isControl(cc::kBankMsb)) {
            chooseBank(message.channel(), message.data2);
        }
    }

    bool has(int channel) const noexcept { return drums_[channel]; }

private:
    void chooseBank(int channel, int bank) noexcept
    {
        // Many XG songs send bank 0 to channel 10 and still mean drums.
        if (standard_ == MidiStandard::Xg && channel != kDrumChannel)
            drums_[channel] = bank >= 126;
        else if (standard_ == MidiStandard::Gm2 && (bank == 120 || bank == 121))
            drums_[channel] = bank == 120;
    }

    MidiStandard standard_ = MidiStandard::Gm;
    std::bitset<kMidiChannelCount> drums_{1U << kDrumChannel};
};

} // namespace timbrel
