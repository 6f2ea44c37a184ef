#pragma once

#include "engine/model/midi.h"

#include <array>
#include <optional>

namespace timbrel::studio {

/// What system-exclusive messages have said about pitch: the master tuning, each channel's shift and scale,
/// and the programs of the MIDI Tuning Standard.
class MidiTuning {
public:
    /// Returns whether it was about pitch.
    bool follow(MidiMessage setting);

    /// As RPN 3 asks. Until then a channel takes whichever program was last written, since most tuning tools
    /// select none.
    void select(int channel, int program) { channels_[channel].program = program; }

    /// `plainHz` is the key's frequency before any of this.
    double keyHz(int channel, int key, double plainHz) const;

private:
    static constexpr int kProgramCount = 128;

    struct Channel {
        std::optional<int> program;
        float shiftSemitones = 0;
        std::array<float, 12> scaleSemitones{};
    };

    std::array<std::array<float, kMidiKeyCount>, kProgramCount>
        programsHz_{}; ///< 0 where a key is not retuned.
    std::optional<int> lastWritten_;
    std::array<Channel, kMidiChannelCount> channels_{};
    float fineSemitones_ = 0;
    float coarseSemitones_ = 0;
};

} // namespace timbrel::studio
