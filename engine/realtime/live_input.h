#pragma once

#include "engine/model/held_keys.h"
#include "engine/model/midi_stream.h"
#include "engine/realtime/queues/midi_queue.h"

namespace timbrel::realtime {

struct TimedMidi {
    std::size_t offset; ///< Frames from the start of the block.
    MidiMessage message;
};

struct InputFilter {
    std::optional<int> channel{}; ///< From 0. Nothing listens to all.
    int transpose = 0;
    bool programChanges = true;
    bool volumeIsLearned = false; ///< CC 7 moves a control of the user's choice instead.

    /// Whether a message that has arrived is kept from the engine.
    bool refuses(MidiMessage message) const
    {
        // Drum machines and arrangers choose their kits on channel 10, which is not meant for us.
        if (message.kind() == MidiKind::ProgramChange)
            return !programChanges || message.channel() == kDrumChannel;
        return volumeIsLearned && message.isControl(cc::kVolume);
    }

    bool operator==(const InputFilter&) const = default;
};

/// One source of live MIDI, such as a keyboard's port.
class LiveInput {
public:
    /// The one thread that feeds this input.
    void push(StampedMidi event) noexcept { queue_.push(event); }

    /// The same thread. Takes any run of bytes: several messages, or part of one.
    void receive(std::span<const std::uint8_t> bytes, Clock::time_point arrival) noexcept
    {
        stream_.read(bytes, [&](MidiMessage message) { push({message, arrival}); });
    }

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
            silentSeconds_ = 0;
            if (event->message.status == kActiveSensing) {
                isSensing_ = true;
            } else if (apply(filter, event->message)) {
                held_.follow(event->message);
                take(*event);
            }
        }
        return false;
    }

    /// Audio thread. Ask before drain(), so that the release follows whatever came before it.
    bool takeReleaseRequest() noexcept { return releaseWanted_.exchange(false, std::memory_order_acquire); }

    /// Audio thread, after drain(). A keyboard that sends active sensing promises a message every 0.3 s.
    /// True once, when that has stopped: its cable has been pulled.
    bool hasFallenSilent(double blockSeconds) noexcept
    {
        constexpr double kLongestSilenceSeconds = 0.36;
        const bool isGone = isSensing_ && silentSeconds_ > kLongestSilenceSeconds;
        isSensing_ = isSensing_ && !isGone;
        silentSeconds_ += blockSeconds;
        return isGone;
    }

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

    MidiStream stream_;
    MidiQueue queue_;
    std::atomic<bool> releaseWanted_ = false;
    HeldKeys held_;
    bool isSensing_ = false;
    double silentSeconds_ = 0;
};

} // namespace timbrel::realtime
