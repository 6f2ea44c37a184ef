// The schedule, and what displays read of it.

#include "engine/module/module.h"

#include "engine/module/quarter_sines.h"

#include <algorithm>

namespace timbrel::module {

Module::Module(const Rom& rom)
{
    quarterSines(); // Made here, so that the first note does not wait for the tables.
    setRom(rom);
    for (Processor& processor : processors_)
        processor.connect(controllers_[0]);
}

void Module::setRom(const Rom& rom)
{
    for (Processor& processor : processors_)
        processor.connect(rom);
}

void Module::render(std::span<Frame> out)
{
    while (!out.empty()) {
        if (timerCycles_ + kCyclesPerFrame >= kCyclesPerFastTick) {
            timerCycles_ -= kCyclesPerFastTick;
            tick();
        }
        const std::size_t untilTick = (kCyclesPerFastTick - 1 - timerCycles_) / kCyclesPerFrame;
        const std::size_t count = std::min(untilTick, out.size());
        std::array<int, kMostFramesPerTick> buffer{};
        const std::span sums = std::span(buffer).first(count);
        for (Processor& processor : processors_)
            processor.addTo(sums, frame_);
        mixer_.render(sums, out);
        frame_ += count;
        timerCycles_ += static_cast<int>(count) * kCyclesPerFrame;
        out = out.subspan(count);
    }
}

void Module::tick()
{
    fastTicks_ = (fastTicks_ + 1) % kFastTicksPerSlowTick;
    const bool slow = fastTicks_ == 0;
    if (slow) {
        std::array<Controllers::Changes, kChannels + 1> changes;
        std::ranges::transform(controllers_, changes.begin(), &Controllers::deliver);
        for (int p = 0; p < kProcessors; ++p)
            processors_[p].noteChanges(changes[std::min(allocator_.channelOf(p), kChannels)]);
    }
    for (Processor& processor : processors_)
        processor.tick(slow);
}

void Module::requestRefresh()
{
    for (Processor& processor : processors_)
        processor.requestRefresh();
}

void Module::cutAllTones()
{
    for (int channel = 0; channel < kChannels; ++channel) {
        if (allocator_.isPedalDown(channel))
            controllers_[channel].remember(kPedal, 0);
        allocator_.releaseChannel(channel);
    }
    for (Processor& processor : processors_)
        processor.cutTones();
    mixer_.clear();
}

std::array<ToneState, kVoices> Module::tones() const
{
    std::array<ToneState, kVoices> states;
    for (int voice = 0; voice < kVoices; ++voice) {
        const Processor& processor = processors_[voice / kTones];
        states[voice] = processor.tone(voice % kTones).state();
        states[voice].channel = allocator_.channelOf(voice / kTones);
        states[voice].slot = processor.slot();
    }
    return states;
}

bool Module::isSounding() const
{
    return std::ranges::any_of(tones(), &ToneState::active);
}

} // namespace timbrel::module
