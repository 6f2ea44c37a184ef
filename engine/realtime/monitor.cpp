#include "engine/realtime/monitor.h"

#include <cmath>
#include <utility>

namespace timbrel::realtime {
namespace {

std::span<const MidiMessage> drainInto(std::vector<MidiMessage>& messages, MidiQueue& queue)
{
    messages.clear();
    while (const std::optional<StampedMidi> event = queue.pop())
        messages.push_back(event->message);
    return messages;
}

} // namespace

void Monitor::show(MidiMessage message, MidiOrigin origin) noexcept
{
    if (message.kind() == MidiKind::System && !message.isSetting())
        return;
    hasNewMidi_ = true;
    midi_.push({message});
    if (origin == MidiOrigin::Live)
        liveMidi_.push({message});
}

void Monitor::show(StereoBlock block) noexcept
{
    if (std::exchange(hasNewMidi_, false))
        wake();
    const bool taping = taping_.load(std::memory_order_acquire);
    std::array<StereoFrame, 128> frames;
    for (std::size_t done = 0; done < block.size() && (taping || scope_.room() > 0); done += frames.size()) {
        const auto part = std::span(frames).first(std::min(frames.size(), block.size() - done));
        for (std::size_t i = 0; i < part.size(); ++i)
            part[i] = {block.left[done + i], block.right[done + i]};
        scope_.pushSome(part);
        if (taping)
            lostTapeFrames_ += part.size() - tape_.pushSome(part);
    }
}

void Monitor::show(const EngineState& state, int performance) noexcept
{
    state_.publish(state);
    performance_.store(performance, std::memory_order_relaxed);
}

void Monitor::wake() noexcept
{
    wakes_.fetch_add(1);
    wakes_.notify_all();
}

int Monitor::waitForNews(int heard) const
{
    wakes_.wait(heard);
    return wakes_.load();
}

PlayedMidi Monitor::takeMidi()
{
    return {drainInto(polledMidi_, midi_), drainInto(polledLiveMidi_, liveMidi_)};
}

Report Monitor::poll()
{
    const PlayedMidi played = takeMidi();
    state_.refresh();
    Report report{.engine = state_.value(),
                  .performance = performance_.load(),
                  .newFrames = scope_.popSome(polledFrames_),
                  .newMidi = played.all,
                  .newLiveMidi = played.live};
    for (const StereoFrame frame : report.newFrames) {
        report.peakLeft = std::max(report.peakLeft, std::abs(frame.left));
        report.peakRight = std::max(report.peakRight, std::abs(frame.right));
    }
    return report;
}

void Monitor::startTape()
{
    while (tape_.pop()) {
    }
    lostTapeFrames_ = 0;
    taping_.store(true, std::memory_order_release);
}

} // namespace timbrel::realtime
