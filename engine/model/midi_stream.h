#pragma once

#include "engine/model/system_exclusive.h"

namespace timbrel {

/// Turns the bytes of a MIDI cable into messages, however they are cut into pieces. It never allocates.
class MidiStream {
public:
    /// Calls `take` with every channel message, clock tick, active sensing and MidiSetting that is now whole.
    template <typename Take>
    void read(std::span<const std::uint8_t> bytes, const Take& take) noexcept
    {
        constexpr std::uint8_t kSystemReset = 0xFF;
        for (const std::uint8_t byte : bytes) {
            if (byte == kMidiClock || byte == kActiveSensing)
                take(MidiMessage{byte});
            else if (byte == kSystemReset)
                take(MidiMessage::reset());
            else if (byte >= 0x80 && byte < kMidiClock)
                begin(byte, take);
            else if (byte < 0x80)
                append(byte, take);
        }
    }

private:
    template <typename Take>
    void begin(std::uint8_t status, const Take& take) noexcept
    {
        if (status_ == kSysExStart && status == kSysExEnd)
            for (const MidiMessage message : SystemExclusive(std::span(data_).first(count_)))
                take(message);
        status_ = status;
        count_ = 0;
    }

    template <typename Take>
    void append(std::uint8_t byte, const Take& take) noexcept
    {
        if (count_ < data_.size())
            data_[count_++] = byte;
        const MidiMessage message{status_, data_[0], count_ > 1 ? data_[1] : std::uint8_t{0}};
        if (status_ >= 0x80 && status_ < kSysExStart && static_cast<int>(count_) + 1 == message.size()) {
            count_ = 0;
            take(message);
        }
    }

    std::uint8_t status_ = 0;
    std::array<std::uint8_t, 544> data_{}; ///< Room for the longest tuning message.
    std::size_t count_ = 0;
};

} // namespace timbrel
