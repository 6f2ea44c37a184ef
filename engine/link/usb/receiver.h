#pragma once

#include "engine/link/usb/protocol.h"
#include "engine/model/midi.h"
#include "engine/module/module.h"

namespace timbrel::link {

/// Standard MIDI with running status. F10: system messages are skipped wherever they come.
class MidiParser {
public:
    /// The channel message that this byte completes.
    std::optional<MidiMessage> push(std::uint8_t byte);

private:
    MidiMessage message_; ///< Its status is 0 while none is running.
    int dataBytes_ = 0;
};

/// The module's end of the cable. Not for the audio thread.
class Receiver {
public:
    enum class Outcome : std::uint8_t {
        Done,
        OutOfRange, ///< Ignored here (F16); the hardware would overwrite its memory.
        Ignored,    ///< It bypasses the master, or the master has no use for it.
    };

    explicit Receiver(module::Module& module) : module_(module) {}

    /// Throws Error for a message that would put the hardware out of step with the stream.
    Outcome handle(const Message& message);

private:
    Outcome handleOnMixer(const Message& message);
    Outcome handleOnMaster(const Message& message);
    Outcome editPatch(const Message& message);

    module::Module& module_;
    MidiParser midi_;
};

} // namespace timbrel::link
