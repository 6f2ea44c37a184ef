#pragma once

#include "engine/model/held_keys.h"
#include "engine/realtime/queues/midi_queue.h"

namespace timbrel::realtime {

struct InputFilter {
    std::optional<int> channel{}; ///< From 0. Nothing listens to all.
    int transpose = 0;

    bool operator==(const InputFilter&) const = default;
};

/// One source of live MIDI, such as a keyboard's port.
class LiveInput {
public:
    /// The one thread that feeds this input.
    void push(StampedMidi event) noexcept { queue_.push(event); }

    /// Any thread. Lets go of the keys and pedals that this input holds, for when its port has gone.
    void releaseAll() noexcept { releaseWanted_.store(true, std::memory_order_release); }

    /// Audio thread. Passes on at most `limit` messages that have arrived. Returns whether that was all.
    template <typename Take>
    bool drain(const InputFilter& filter, std::size_t limit, const Take& take) noexcept
    {
        for (; limit > 0; --limit) {
            std::optional<StampedMidi> event = queue_.pop();
            if (!event)
                return true;
            if (apply(filter, event->message)) {
                held_.follow(event->message);
                take(*event);
            }
        }
        return false;
    }

    /// Audio thread. Ask before drain(), so that the release follows whatever came before it.
    bool takeReleaseRequest() noexcept { return releaseWanted_.exchange(false, std::memory_order_acquire); }

    /// Audio thread.
    HeldKeys& held() noexcept { return held_; }

private:
    static bool apply(const InputFilter& filter, MidiMessage& message) noexcept
    {
        if (message.kind() == MidiKind::System)
            return true;
        if (filter.channel && message.channel() != *filter.channel)
            return false;
        if (message.kind() > MidiKind::KeyPressure)
            return true;
        const int key = message.data1 + filter.transpose;
        message.data1 = static_cast<std::uint8_t>(key);
        return key >= 0 && key < kMidiKeyCount;
    }

    MidiQueue queue_;
    std::atomic<bool> releaseWanted_ = false;
    HeldKeys held_;
};

} // namespace timbrel::realtime
