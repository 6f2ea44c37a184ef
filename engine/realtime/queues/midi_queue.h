#pragma once

#include "engine/model/midi.h"
#include "engine/realtime/queues/spsc_queue.h"

#include <array>
#include <chrono>

namespace timbrel::realtime {

using Clock = std::chrono::steady_clock;

struct StampedMidi {
    MidiMessage message;
    Clock::time_point arrival{}; ///< The default plays as soon as possible.
};

/// MIDI from one thread to one other. When it is full, new notes are dropped, but every note-off and the
/// last value of every controller spill into a table and arrive after what was queued.
class MidiQueue {
public:
    explicit MidiQueue(std::size_t capacity = 1024) : queue_(capacity) {}

    /// Producer.
    void push(StampedMidi event) noexcept
    {
        // While anything is spilled, later messages must not overtake it through the queue.
        const bool spilling =
            spills_.load(std::memory_order_relaxed) != drained_.load(std::memory_order_acquire);
        if (!spilling && queue_.push(event))
            return;
        if (const std::optional<std::size_t> cell = cellOf(event.message)) {
            const MidiMessage message = event.message;
            spilled_[*cell].store(message.status << 16 | message.data1 << 8 | message.data2,
                                  std::memory_order_relaxed);
            spills_.fetch_add(1, std::memory_order_release);
        }
    }

    /// Consumer.
    std::optional<StampedMidi> pop() noexcept
    {
        if (nextCell_ == spilled_.size()) {
            // Read in this order: whatever was queued before those spills is then sure to be seen.
            draining_ = spills_.load(std::memory_order_acquire);
            if (const auto event = queue_.pop();
                event || draining_ == drained_.load(std::memory_order_relaxed))
                return event;
            nextCell_ = 0;
        }
        for (; nextCell_ < spilled_.size(); ++nextCell_)
            if (spilled_[nextCell_].load(std::memory_order_relaxed) != 0) {
                const std::uint32_t word = spilled_[nextCell_].exchange(0, std::memory_order_relaxed);
                return StampedMidi{{static_cast<std::uint8_t>(word >> 16),
                                    static_cast<std::uint8_t>(word >> 8), static_cast<std::uint8_t>(word)}};
            }
        drained_.store(draining_, std::memory_order_release);
        return std::nullopt;
    }

private:
    /// Controllers, then keys, then program, pressure and bend.
    static constexpr std::size_t kCellsPerChannel = 2 * kMidiKeyCount + 3;

    static std::optional<std::size_t> cellOf(MidiMessage message) noexcept
    {
        const std::size_t first = message.channel() * kCellsPerChannel;
        if (message.kind() == MidiKind::ControlChange)
            return first + message.data1;
        if (message.isNoteOff())
            return first + kMidiKeyCount + message.data1;
        if (message.kind() >= MidiKind::ProgramChange && message.kind() <= MidiKind::PitchBend)
            return first + 2 * kMidiKeyCount +
                   (message.status - static_cast<int>(MidiKind::ProgramChange)) / 16;
        return std::nullopt;
    }

    SpscQueue<StampedMidi> queue_;
    std::array<std::atomic<std::uint32_t>, kMidiChannelCount * kCellsPerChannel> spilled_{};
    std::atomic<std::uint32_t> spills_ = 0;
    std::atomic<std::uint32_t> drained_ = 0;
    std::uint32_t draining_ = 0;
    std::size_t nextCell_ = spilled_.size();
};

} // namespace timbrel::realtime
