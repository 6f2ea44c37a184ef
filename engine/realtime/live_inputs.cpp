#include "engine/realtime/live_inputs.h"

namespace timbrel::realtime {

std::span<const TimedMidi> LiveInputs::gather(Clock::time_point now, std::size_t frames,
                                              double rateHz) noexcept
{
    count_ = 0;
    const InputFilter before = filter_;
    if (newFilter_.refresh())
        filter_ = newFilter_.value();
    if (filter_.channel != before.channel || filter_.transpose != before.transpose) {
        for (LiveInput& input : ports_)
            input.held().releaseAll([&](MidiMessage message) { insert({0, message}); });
        if (count_ > 0)
            return std::span(events_).first(count_);
    }
    secondsSinceTick_ += static_cast<double>(frames) / rateHz;
    gatherFrom(screen_, {}, now, frames, rateHz);
    for (LiveInput& input : ports_)
        gatherFrom(input, filter_, now, frames, rateHz);
    return std::span(events_).first(count_);
}

void LiveInputs::gatherFrom(LiveInput& input, const InputFilter& filter, Clock::time_point now,
                            std::size_t frames, double rateHz) noexcept
{
    const bool releaseWanted = input.takeReleaseRequest();
    const auto last = static_cast<double>(frames - 1);
    double offset = 0;
    const bool drained = input.drain(filter, kMaxPerInput, [&](StampedMidi event) {
        if (event.message.status == kMidiClock && !givesClock(input))
            return;
        const double ageFrames = std::chrono::duration<double>(now - event.arrival).count() * rateHz;
        // Never before the previous one: an input keeps its order whatever its stamps say.
        if (event.arrival != Clock::time_point{})
            offset = std::clamp(static_cast<double>(frames) - ageFrames, offset, last);
        insert({static_cast<std::size_t>(offset), event.message});
    });
    if (input.hasFallenSilent(static_cast<double>(frames) / rateHz) || (releaseWanted && drained))
        input.held().releaseAll([&](MidiMessage message) {
            insert({static_cast<std::size_t>(offset), message});
        });
    else if (releaseWanted)
        input.releaseAll();
}

/// Two clocks would add up to twice the tempo, so the first one counts for as long as it runs.
bool LiveInputs::givesClock(const LiveInput& input) noexcept
{
    constexpr double kStoppedSeconds = 0.5;
    if (clock_ && clock_ != &input && secondsSinceTick_ < kStoppedSeconds)
        return false;
    clock_ = &input;
    secondsSinceTick_ = 0;
    return true;
}

void LiveInputs::insert(TimedMidi event) noexcept
{
    std::size_t at = count_++;
    for (; at > 0 && events_[at - 1].offset > event.offset; --at)
        events_[at] = events_[at - 1];
    events_[at] = event;
}

} // namespace timbrel::realtime
