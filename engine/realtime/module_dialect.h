#pragma once

#include "engine/model/midi.h"

#include <array>
#include <bitset>
#include <span>

namespace timbrel::realtime {

/// Says in the few messages that the module knows what MIDI says with its other pedals, its channel modes and
/// its resets. Whatever needs no translating passes unchanged. It never allocates.
class ModuleDialect {
public:
    /// Every key and a few controllers, on every channel.
    static constexpr std::size_t kMostMessages = std::size_t{kMidiChannelCount} * (kMidiKeyCount + 8);

    /// The result is valid until the next call.
    std::span<const MidiMessage> translate(MidiMessage message) noexcept;

    /// For when messages stop coming this way. Gives the note-offs that it has held back, and starts afresh.
    std::span<const MidiMessage> finish() noexcept;

    /// For when the engine has let go of everything.
    void forgetHeld() noexcept;

private:
    using Keys = std::bitset<kMidiKeyCount>;

    struct Channel {
        Keys down;
        Keys latched;  ///< By the sostenuto pedal.
        Keys sounding; ///< Those whose note-off the module has not had.
        Keys moved;    ///< By controller number.
        bool isBent = false;
        bool sustain = false;
        bool sostenuto = false;
        bool isMono = false;
        float softness = 0;
    };

    void noteOn(MidiMessage message);
    void control(MidiMessage message);
    void endAllNotes(int channel, int controller);
    void resetControllers(int channel);
    void endUnheldNotes(int channel);
    void say(MidiMessage message) { out_[count_++] = message; }

    std::array<Channel, kMidiChannelCount> channels_{};
    std::array<MidiMessage, kMostMessages> out_{};
    std::size_t count_ = 0;
};

} // namespace timbrel::realtime
