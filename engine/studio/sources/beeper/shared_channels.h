#pragma once

#include "engine/studio/sources/beeper/glide.h"
#include "engine/studio/sources/beeper/program.h"

namespace timbrel::studio::beeper {

/// Deals the notes of a part to the channels of its one machine.
class SharedChannels {
public:
    /// Takes a free tone, or else that of the oldest note; or the noise channel.
    void press(int key, double hz, Glide glide, bool asNoise);

    /// The gate of the last key stays open, so that there is something to hear during the release.
    void release(int key, bool isLast);

    ChannelNotes notes(double pitchRatio) const;

    /// Until a frame has read a note, releasing it leaves its gate open.
    void markRead();
    void advance(double seconds);

private:
    struct Slot {
        int key = -1;
        double hz = 0;
        Glide glide{};
        unsigned order = 0;
        bool held = false;
        bool unread = false;
        bool lingering = false;
    };

    Slot& toneFor(int key);

    std::array<Slot, kChannelCount> slots_{};
    unsigned pressCount_ = 0;
};

} // namespace timbrel::studio::beeper
