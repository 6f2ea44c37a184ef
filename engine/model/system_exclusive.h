#pragma once

#include "engine/model/midi.h"

#include <array>
#include <span>

namespace timbrel {

/// What one system-exclusive message asks for, as MidiSettings and channel messages. It reads the universal
/// messages, the MIDI Tuning Standard, and the GS and XG parameters for resets, drums, level and pitch.
/// It never allocates.
class SystemExclusive {
public:
    /// `bytes` start after F0. A final F7 may be there or not.
    explicit SystemExclusive(std::span<const std::uint8_t> bytes) noexcept;

    const MidiMessage* begin() const noexcept { return messages_.data(); }
    const MidiMessage* end() const noexcept { return messages_.data() + count_; }

private:
    using Bytes = std::span<const std::uint8_t>;

    void readUniversal(bool isRealTime, Bytes body);
    void readTuning(int form, Bytes body);
    void readKeyTuning(int program, int key, Bytes pitch);
    void readScale(Bytes channelMask, Bytes offsets, std::size_t bytesEach);
    void readScaleDump(int program, Bytes offsets, std::size_t bytesEach);
    void readGs(Bytes body);
    void readXg(Bytes body);
    void readGsPart(int channel, int address, int value);
    void readXgPart(int channel, int address, int value);
    void add(MidiMessage message);
    void add(MidiSetting what, double value, int group = 0, int index = 0);

    /// The longest is a scale for every channel.
    std::array<MidiMessage, std::size_t{12} * kMidiChannelCount> messages_{};
    std::size_t count_ = 0;
};

} // namespace timbrel
