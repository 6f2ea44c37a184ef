#pragma once

// The module's USB protocol: docs/module/usb-protocol.md.

#include "engine/module/words.h"

#include <optional>
#include <vector>

namespace timbrel::link {

using Bytes = std::vector<std::uint8_t>;

inline constexpr std::uint16_t kUsbVendor = 0x04D8;
inline constexpr std::uint16_t kUsbProduct = 0xED20;
inline constexpr std::uint8_t kFrameStart = 0x7E;

/// 0 to 5 are single processors. Any other value reaches the Mixer.
enum class Recipient : std::uint8_t { AllProcessors = 6, Mixer = 9, Master = 10 };

enum class MessageType : std::uint8_t {
    Section = 0,
    Segment = 1,
    Lfo = 3,
    Header = 4,
    Waveform = 6,
    WaveSet = 7,
    Band = 10,
    Envelope = 11,
    SavePatch = 15,
    LoadPatch = 16,
    Performance = 17,
    SelectPerformance = 18,
    Commit = 19,
    Midi = 24,
    Volume = 32,
    Start = 41,
    Stop = 42,
    Banks = 43,
};

struct Message {
    Recipient recipient = Recipient::Mixer;
    MessageType type = MessageType::Start;
    Bytes body{0}; ///< Never empty: a message with nothing to say carries one spare byte.

    bool operator==(const Message&) const = default;
};

/// The processors take these two words for Start and Stop wherever they come (F17).
constexpr bool isReservedWord(module::Word word)
{
    return word == 36860 || word == 36861;
}
inline constexpr module::Word kReservedWordStandIn = 36862;

/// The Mixer finds the end of a message from its type alone. Nothing for a type that it does not know.
constexpr std::optional<std::size_t> mixerBodySize(MessageType type)
{
    switch (type) {
    case MessageType::Section:
        return 13;
    case MessageType::Segment:
        return 22;
    case MessageType::Lfo:
        return 11;
    case MessageType::Header:
        return 26;
    case MessageType::Waveform:
        return 35;
    case MessageType::WaveSet:
        return 6;
    case MessageType::Band:
    case MessageType::Envelope:
        return 5;
    case MessageType::LoadPatch:
    case MessageType::Volume:
        return 3;
    case MessageType::Performance:
        return 32;
    case MessageType::SavePatch:
    case MessageType::SelectPerformance:
    case MessageType::Start:
    case MessageType::Stop:
        return 1;
    default:
        return std::nullopt;
    }
}

} // namespace timbrel::link
