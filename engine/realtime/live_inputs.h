#pragma once

#include "engine/realtime/live_input.h"
#include "engine/realtime/queues/latest.h"

namespace timbrel::realtime {

/// All live MIDI, gathered into one list for each block.
class LiveInputs {
public:
    static constexpr std::size_t kPortCount = 16;

    LiveInput& port(std::size_t index) { return ports_.at(index); }

    /// The keys on the screen, which no filter applies to.
    LiveInput& screen() noexcept { return screen_; }

    /// Control thread. Keys that are down are released, since their note-offs may no longer match.
    void setFilter(const InputFilter& filter) noexcept { newFilter_.publish(filter); }

    /// Audio thread.
    const InputFilter& filter() const noexcept { return filter_; }

    /// Audio thread. What arrived during the last block's time gets the same place in this one. That delays
    /// everything by one block, where playing at once would snap it all to block edges.
    std::span<const TimedMidi> gather(Clock::time_point now, std::size_t frames, double rateHz) noexcept;

private:
    static constexpr std::size_t kMaxPerInput = 256;

    void gatherFrom(LiveInput& input, const InputFilter& filter, Clock::time_point now, std::size_t frames,
                    double rateHz) noexcept;
    bool givesClock(const LiveInput& input) noexcept;
    void insert(TimedMidi event) noexcept;

    std::array<LiveInput, kPortCount> ports_;
    LiveInput screen_;
    Latest<InputFilter> newFilter_;
    InputFilter filter_;
    std::array<TimedMidi, (kPortCount + 1) * (kMaxPerInput + HeldKeys::kMostReleases)> events_{};
    std::size_t count_ = 0;
    const LiveInput* clock_ = nullptr;
    double secondsSinceTick_ = 0;
};

} // namespace timbrel::realtime
