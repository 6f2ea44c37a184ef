#pragma once

#include <cstdint>
#include <string>

namespace timbrel {

inline constexpr int kMidiChannelCount = 16;
inline constexpr int kMidiKeyCount = 128;

enum class MidiKind : std::uint8_t {
    NoteOff = 0x80,
    NoteOn = 0x90,
    KeyPressure = 0xA0,
    ControlChange = 0xB0,
    ProgramChange = 0xC0,
    ChannelPressure = 0xD0,
    PitchBend = 0xE0,
    System = 0xF0,
};

namespace cc {
inline constexpr int kBankMsb = 0;
inline constexpr int kModWheel = 1;
inline constexpr int kBreath = 2;
inline constexpr int kFoot = 4;
inline constexpr int kDataMsb = 6;
inline constexpr int kVolume = 7;
inline constexpr int kPan = 10;
inline constexpr int kExpression = 11;
inline constexpr int kEffect1 = 12;
inline constexpr int kBankLsb = 32;
inline constexpr int kDataLsb = 38;
inline constexpr int kSustain = 64;
inline constexpr int kSostenuto = 66;
inline constexpr int kSlide = 74;
inline constexpr int kNrpnLsb = 98;
inline constexpr int kNrpnMsb = 99;
inline constexpr int kRpnLsb = 100;
inline constexpr int kRpnMsb = 101;
inline constexpr int kAllSoundOff = 120;
inline constexpr int kResetControllers = 121;
/// The mode messages above this one end all notes too.
inline constexpr int kAllNotesOff = 123;
} // namespace cc

inline constexpr std::uint8_t kMidiClock = 0xF8;
inline constexpr int kBendCentre = 8192;

/// A channel message or a clock tick. Data bytes are below 128, and channels count from 0.
struct MidiMessage {
    std::uint8_t status = 0;
    std::uint8_t data1 = 0;
    std::uint8_t data2 = 0;

    static constexpr MidiMessage make(MidiKind kind, int channel, int first, int second = 0)
    {
        return {static_cast<std::uint8_t>(static_cast<int>(kind) | (channel & 0x0F)),
                static_cast<std::uint8_t>(first & 0x7F), static_cast<std::uint8_t>(second & 0x7F)};
    }
    static constexpr MidiMessage noteOn(int channel, int key, int velocity)
    {
        return make(MidiKind::NoteOn, channel, key, velocity);
    }
    static constexpr MidiMessage noteOff(int channel, int key)
    {
        return make(MidiKind::NoteOff, channel, key);
    }
    static constexpr MidiMessage control(int channel, int controller, int value)
    {
        return make(MidiKind::ControlChange, channel, controller, value);
    }
    static constexpr MidiMessage program(int channel, int number)
    {
        return make(MidiKind::ProgramChange, channel, number);
    }
    /// `value` is 0..16383.
    static constexpr MidiMessage bend(int channel, int value)
    {
        return make(MidiKind::PitchBend, channel, value, value >> 7);
    }

    constexpr MidiKind kind() const { return static_cast<MidiKind>(status & 0xF0); }
    constexpr int channel() const { return status & 0x0F; }
    constexpr int bendValue() const { return 128 * data2 + data1; }
    constexpr bool isNoteOn() const { return kind() == MidiKind::NoteOn && data2 > 0; }
    constexpr bool isNoteOff() const
    {
        return kind() == MidiKind::NoteOff || (kind() == MidiKind::NoteOn && data2 == 0);
    }
    constexpr bool isControl(int controller) const
    {
        return kind() == MidiKind::ControlChange && data1 == controller;
    }
    constexpr MidiMessage onChannel(int newChannel) const { return make(kind(), newChannel, data1, data2); }

    /// Bytes on the wire, the status included.
    constexpr int size() const
    {
        if (kind() == MidiKind::System)
            return 1;
        return kind() == MidiKind::ProgramChange || kind() == MidiKind::ChannelPressure ? 2 : 3;
    }

    bool operator==(const MidiMessage&) const = default;
};

/// Equal temperament with key 69 at 440 Hz.
double keyToHz(double key);
double hzToKey(double frequencyHz);

/// "C4" for key 60.
std::string keyName(int key);

} // namespace timbrel
