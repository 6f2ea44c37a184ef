#pragma once

#include "engine/model/drum_parts.h"
#include "engine/studio/prepared_sound.h"

namespace timbrel::studio {

/// Which performance and patch of a sound are in force. Banks and programs work as on the module,
/// or for a General MIDI sound channel by channel.
class Programs {
public:
    enum class Change : std::uint8_t { None, Performance, Patch };

    /// An edit of the same PatchSet keeps what MIDI has selected.
    void load(const PreparedSound& sound);

    void control(int controller, int value);
    Change program(int number);

    /// General MIDI's programs and drum parts. Returns whether that may have changed the layout.
    bool followGeneralMidi(MidiMessage message);
    bool isGeneralMidi() const { return sound_ && sound_->generalMidi; }

    const PreparedSound* sound() const { return sound_; }
    PreparedSound::Layout layout() const;

private:
    const PreparedSound* sound_ = nullptr;
    int performance_ = 0;
    std::optional<int> patch_; ///< The slot that replaces the patch of every part.
    int bankMsb_ = 0;
    int bankLsb_ = 0;
    std::array<std::uint8_t, kMidiChannelCount> channelPrograms_{};
    DrumParts drums_;
};

} // namespace timbrel::studio
