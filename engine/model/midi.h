#pragma once

#include <cstdint>
#include <string>

namespace timbrel {

inline constexpr int kMidiChannelCount = 16;
inline constexpr int kMidiKeyCount = 128;
inline constexpr int kDrumChannel = 9;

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
inline constexpr int kPortamentoTime = 5;
inline constexpr int kDataMsb = 6;
inline constexpr int kVolume = 7;
inline constexpr int kPan = 10;
inline constexpr int kExpression = 11;
inline constexpr int kEffect1 = 12;
inline constexpr int kBankLsb = 32;
inline constexpr int kDataLsb = 38;
inline constexpr int kSustain = 64;
inline constexpr int kPortamento = 65;
inline constexpr int kSostenuto = 66;
inline constexpr int kSoftPedal = 67;
inline constexpr int kLegato = 68;
inline constexpr int kSlide = 74;
inline constexpr int kPortamentoFrom = 84;
inline constexpr int kReverbSend = 91;
inline constexpr int kChorusSend = 93;
inline constexpr int kDataIncrement = 96;
inline constexpr int kDataDecrement = 97;
inline constexpr int kNrpnLsb = 98;
inline constexpr int kNrpnMsb = 99;
inline constexpr int kRpnLsb = 100;
inline constexpr int kRpnMsb = 101;
inline constexpr int kAllSoundOff = 120;
inline constexpr int kResetControllers = 121;
/// The mode messages above this one end all notes too.
inline constexpr int kAllNotesOff = 123;
inline constexpr int kMonoMode = 126;
inline constexpr int kPolyMode = 127;
} // namespace cc

inline constexpr std::uint8_t kSysExStart = 0xF0;
inline constexpr std::uint8_t kSysExEnd = 0xF7;
inline constexpr std::uint8_t kMidiClock = 0xF8;
inline constexpr std::uint8_t kActiveSensing = 0xFE;
inline constexpr int kBendCentre = 8192;

/// One thing that a system-exclusive message or the like sets. Each says what its `index`, `group` and
/// `value` are.
enum class MidiSetting : std::uint8_t {
    Reset,              ///< To the MidiStandard `index`.
    MasterVolume,       ///< 0..1, before the square law.
    MasterFineTuning,   ///< Semitones.
    MasterCoarseTuning, ///< Semitones.
    DrumPart,           ///< Channel `group` plays drums if the value is 1.
    KeyShift,           ///< Channel `group`, in semitones.
    ScaleTuning,        ///< Semitones for pitch class `index` of channel `group`.
    KeyTuning,          ///< The pitch, as a key with a fraction, of key `index` in tuning program `group`.
    Tempo,              ///< Of a song or a host, in quarter notes a minute. 0 gives it back to the Stage.
    Unknown,            ///< Something that may have changed the sound of the instrument that it was made for.
};

enum class MidiStandard : std::uint8_t { Gm, Gm2, Gs, Xg };

/// A channel message, a clock tick or a MidiSetting. Data bytes are below 128, and channels count from 0.
struct MidiMessage {
    std::uint8_t status = 0;
    std::uint8_t data1 = 0;
    std::uint8_t data2 = 0;
    // Only a MidiSetting has these.
    std::uint8_t group = 0;
    float value = 0;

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
    static constexpr MidiMessage setting(MidiSetting what, float value = 0, int group = 0, int index = 0)
    {
        return {kSysExStart, static_cast<std::uint8_t>(what), static_cast<std::uint8_t>(index & 0x7F),
                static_cast<std::uint8_t>(group & 0x7F), value};
    }
    static constexpr MidiMessage reset(MidiStandard standard = MidiStandard::Gm)
    {
        return setting(MidiSetting::Reset, 0, 0, static_cast<int>(standard));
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
    /// Registered parameters mean something only as a sequence.
    constexpr bool isParameterEntry() const
    {
        return isControl(cc::kDataMsb) || isControl(cc::kDataLsb) ||
               (kind() == MidiKind::ControlChange && data1 >= cc::kDataIncrement && data1 <= cc::kRpnMsb);
    }
    constexpr bool isSetting() const { return status == kSysExStart; }
    constexpr bool sets(MidiSetting what) const { return isSetting() && data1 == static_cast<int>(what); }
    constexpr int index() const { return data2; }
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

/// The law that General MIDI gives volume and expression. `level` is 0..1.
constexpr float midiGain(float level)
{
    return level * level;
}

/// Equal temperament with key 69 at 440 Hz.
double keyToHz(double key);
double hzToKey(double frequencyHz);

/// "C4" for key 60.
std::string keyName(int key);

} // namespace timbrel
