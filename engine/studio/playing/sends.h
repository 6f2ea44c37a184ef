#pragma once

#include "engine/studio/effects/effect_unit.h"
#include "engine/studio/playing/channel_state.h"

namespace timbrel::studio {

/// General MIDI's one reverb and one chorus, which every part feeds by its CC 91 and CC 93. They cost nothing
/// until something is sent. Audio thread, but for the constructor.
class Sends {
public:
    explicit Sends(double rateHz);

    /// At the start of each block.
    void steer(std::span<const ChannelState, kMidiChannelCount> channels);

    /// For the piece of a block that starts `offset` frames into it: what each part plays, and then the sum,
    /// to which the effects are added.
    void take(int part, StereoBlock sound, int offset);
    void addTo(StereoBlock out, int offset);

    /// Fades the tails out.
    void hush();
    bool hasTails() const { return sends_[0].isActive || sends_[1].isActive; }

private:
    /// At the start and at the end of the block.
    struct Gain {
        float from = 0;
        float to = 0;

        float at(std::size_t frame) const { return from + (to - from) * kBlockTimes[frame]; }
    };

    struct Send {
        std::unique_ptr<EffectUnit> unit;
        EffectValues values;
        int controller;
        float fullGain;
        std::array<Gain, kMidiChannelCount> gains{};
        Gain output{1, 1};
        Block left{};
        Block right{};
        bool isActive = false;
        bool isHushed = false;
        int quietBlocks = 0;
    };

    std::array<Send, 2> sends_;
    float gainStep_;
    int blocksToRest_;
};

} // namespace timbrel::studio
