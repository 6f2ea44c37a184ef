#pragma once

#include <array>
#include <cstdint>

namespace timbrel::studio {

/// Finds the tempo of a MIDI clock from its last beat of ticks, which evens out their jitter.
class MidiClock {
public:
    explicit MidiClock(double rateHz) : rateHz_(rateHz) {}

    void tick(std::int64_t frame);

    /// `otherwise` before the third tick, and again once the clock has stopped.
    double tempoBpm(std::int64_t frame, double otherwise) const
    {
        return frame < stopFrame_ && tempoBpm_ > 0 ? tempoBpm_ : otherwise;
    }

private:
    static constexpr int kTicksPerBeat = 24;

    double rateHz_;
    double tempoBpm_ = 0;
    std::int64_t stopFrame_ = 0; ///< With no tick by then, the clock has stopped.
    std::int64_t count_ = 0;
    std::array<std::int64_t, kTicksPerBeat + 1> frames_{};
};

} // namespace timbrel::studio
