#include "engine/studio/sources/beeper/shared_channels.h"

#include <algorithm>
#include <tuple>

namespace timbrel::studio::beeper {

void SharedChannels::press(int key, double hz, Glide glide, bool asNoise)
{
    for (Slot& other : slots_)
        other.lingering = false;
    Slot& slot = asNoise ? slots_[kNoiseChannel] : toneFor(key);
    slot = Slot{.key = key, .hz = hz, .glide = glide, .order = ++pressCount_, .held = true, .unread = true};
}

SharedChannels::Slot& SharedChannels::toneFor(int key)
{
    return *std::ranges::min_element(slots_.begin(), slots_.begin() + kToneCount, {}, [&](const Slot& slot) {
        const bool busy = slot.held || slot.unread;
        return std::tuple(!busy || slot.key != key, busy ? slot.order : 0);
    });
}

void SharedChannels::release(int key, bool isLast)
{
    for (Slot& slot : slots_)
        if (slot.held && slot.key == key) {
            slot.held = false;
            slot.lingering = isLast;
        }
}

ChannelNotes SharedChannels::notes(double pitchRatio) const
{
    ChannelNotes notes{};
    std::ranges::transform(slots_, notes.begin(), [&](const Slot& slot) {
        return slot.held || slot.unread || slot.lingering ? slot.hz * slot.glide.ratio() * pitchRatio : 0;
    });
    return notes;
}

void SharedChannels::markRead()
{
    for (Slot& slot : slots_)
        slot.unread = false;
}

void SharedChannels::advance(double seconds)
{
    for (Slot& slot : slots_)
        slot.glide.advance(seconds);
}

} // namespace timbrel::studio::beeper
