#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace timbrel::files {

/// Turns a MIDI file's ticks into seconds. It sums whole ticks times whole microseconds, which a double
/// holds exactly for far longer than the longest song, so no rounding accumulates.
class TempoMap {
public:
    /// `division` is the header's word: ticks per quarter note, or SMPTE frames and ticks per frame.
    explicit TempoMap(std::uint16_t division) : isSmpte_(division >= 0x8000)
    {
        const int framesPerSecond = -static_cast<std::int8_t>(division >> 8);
        const bool dropsFrames = framesPerSecond == 29;
        unitsPerSecond_ =
            isSmpte_ ? 1000.0 * (dropsFrames ? 30 : framesPerSecond) * (division & 0xFF) : 1e6 * division;
        changes_.push_back({0, isSmpte_ ? (dropsFrames ? 1001U : 1000U) : kDefaultTempo});
    }

    bool isValid() const { return unitsPerSecond_ > 0; }

    /// In any order, and then finish(). SMPTE time has no tempo.
    void add(std::uint64_t tick, std::uint32_t microsecondsPerQuarter)
    {
        if (!isSmpte_)
            changes_.push_back({tick, microsecondsPerQuarter});
    }

    void finish()
    {
        if (!std::ranges::is_sorted(changes_, {}, &Change::tick))
            std::ranges::stable_sort(changes_, {}, &Change::tick);
        for (std::size_t i = 1; i < changes_.size(); ++i)
            changes_[i].unitsBefore = changes_[i - 1].unitsAt(changes_[i].tick);
    }

    double secondsAt(std::uint64_t tick) const
    {
        return std::prev(std::ranges::upper_bound(changes_, tick, {}, &Change::tick))->unitsAt(tick) /
               unitsPerSecond_;
    }

private:
    static constexpr std::uint32_t kDefaultTempo = 500'000;

    struct Change {
        std::uint64_t tick;
        std::uint32_t unitsPerTick;
        double unitsBefore = 0;

        double unitsAt(std::uint64_t later) const
        {
            return unitsBefore + static_cast<double>(later - tick) * unitsPerTick;
        }
    };

    bool isSmpte_;
    double unitsPerSecond_;
    std::vector<Change> changes_;
};

} // namespace timbrel::files
