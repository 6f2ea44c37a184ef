#include "engine/studio/playing/midi_clock.h"

#include <algorithm>

namespace timbrel::studio {

void MidiClock::tick(std::int64_t frame)
{
    constexpr double kLongestGapSeconds = 0.5;
    if (frame >= stopFrame_)
        count_ = 0;
    stopFrame_ = frame + static_cast<std::int64_t>(kLongestGapSeconds * rateHz_);
    frames_[count_ % std::ssize(frames_)] = frame;

    const std::int64_t intervals = std::min<std::int64_t>(count_, kTicksPerBeat);
    const double seconds =
        static_cast<double>(frame - frames_[(count_ - intervals) % std::ssize(frames_)]) / rateHz_;
    tempoBpm_ =
        intervals >= 2 && seconds > 0 ? 60 * static_cast<double>(intervals) / (kTicksPerBeat * seconds) : 0;
    ++count_;
}

} // namespace timbrel::studio
