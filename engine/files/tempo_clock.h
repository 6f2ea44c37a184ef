#pragma once

#include <cstdint>

namespace timbrel::files {

/// Turns a MIDI file's ticks into seconds, going forwards. It sums whole ticks times whole microseconds,
/// which a double holds exactly for far longer than the longest song, so no rounding accumulates.
class TempoClock {
public:
    /// `division` is the header's word: ticks per quarter note, or SMPTE frames and ticks per frame.
    explicit TempoClock(std::uint16_t division)
        : isSmpte_(division >= 0x8000), unitsPerSecond_(1e6 * division)
    {
        if (isSmpte_) {
            const int framesPerSecond = -static_cast<std::int8_t>(division >> 8);
            const bool dropsFrames = framesPerSecond == 29;
            unitsPerSecond_ = 1000.0 * (dropsFrames ? 30 : framesPerSecond) * (division & 0xFF);
            unitsPerTick_ = dropsFrames ? 1001 : 1000;
        }
    }

    bool isValid() const { return unitsPerSecond_ > 0; }

    /// SMPTE time has no tempo.
    void changeTempo(std::uint64_t tick, std::uint32_t microsecondsPerQuarter)
    {
        if (isSmpte_)
            return;
        unitsAtChange_ = unitsAt(tick);
        tickOfChange_ = tick;
        unitsPerTick_ = microsecondsPerQuarter;
    }

    /// Not before the last change.
    double secondsAt(std::uint64_t tick) const { return unitsAt(tick) / unitsPerSecond_; }

private:
    double unitsAt(std::uint64_t tick) const
    {
        return unitsAtChange_ + static_cast<double>(tick - tickOfChange_) * unitsPerTick_;
    }

    bool isSmpte_;
    double unitsPerSecond_;
    std::uint32_t unitsPerTick_ = 500'000; ///< 120 beats a minute.
    std::uint64_t tickOfChange_ = 0;
    double unitsAtChange_ = 0;
};

} // namespace timbrel::files
