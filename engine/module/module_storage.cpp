// Stored patches and performances: docs/module/usb-protocol.md, section 5.

#include "engine/module/module.h"

#include <algorithm>

namespace timbrel::module {
namespace {

bool isIndex(int index, int count)
{
    return index >= 0 && index < count;
}

bool haveSameLayout(const PerformanceBytes& a, const PerformanceBytes& b)
{
    return a.processorChannels == b.processorChannels &&
           std::ranges::equal(a.parts, b.parts, {}, &PartBytes::slot, &PartBytes::slot);
}

/// F16: nothing for a processor whose channel or slot does not exist. It keeps its patch and volume.
const PartBytes* partOf(const PerformanceBytes& performance, int processor)
{
    const int channel = performance.processorChannels[processor];
    return channel < kChannels && performance.parts[channel].slot < kSlots ? &performance.parts[channel]
                                                                           : nullptr;
}

} // namespace

void Module::savePatch(int slot)
{
    if (isIndex(slot, kSlots))
        storage_.patches[slot] = staged_;
}

void Module::loadPatch(int slot)
{
    if (!isIndex(slot, kSlots))
        return;
    staged_ = storage_.patches[slot];
    for (Processor& processor : processors_)
        processor.load(staged_, slot);
}

void Module::storePerformance(int index, const PerformanceBytes& performance)
{
    if (isIndex(index, kPerformances))
        storage_.performances[index] = performance; // F11: nothing else changes.
}

void Module::selectPerformance(int index)
{
    if (!isIndex(index, kPerformances))
        return;
    release(allocator_.occupied()); // F9
    selected_ = index;
    playing_ = storage_.performances[index];
    allocator_ = Allocator(playing_.processorChannels);
    bankMsb_ = bankLsb_ = 0;
    mixer_.setHaas(playing_.haas);

    int highestSlot = -1;
    for (int p = 0; p < kProcessors; ++p) {
        processors_[p].connect(controllers_[std::min(allocator_.channelOf(p), kChannels)]);
        if (const PartBytes* part = partOf(playing_, p)) {
            processors_[p].load(storage_.patches[part->slot], part->slot);
            processors_[p].setVolume(part->volume);
            highestSlot = std::max<int>(highestSlot, part->slot);
        }
    }
    // The slots pass through the staging patch in ascending order.
    if (highestSlot >= 0)
        staged_ = storage_.patches[highestSlot];
}

void Module::replacePatch(int slot, const PatchWords& patch)
{
    if (!isIndex(slot, kSlots) || storage_.patches[slot] == patch)
        return;
    storage_.patches[slot] = patch;
    for (Processor& processor : processors_)
        if (processor.slot() == slot) {
            processor.load(patch, slot);
            processor.requestRefresh();
        }
}

void Module::replacePerformance(int index, const PerformanceBytes& performance)
{
    storePerformance(index, performance);
    if (selected_ != index || playing_ == performance)
        return;
    if (!haveSameLayout(playing_, performance))
        return selectPerformance(index);
    if (playing_.haas != performance.haas)
        mixer_.setHaas(performance.haas);
    playing_ = performance;
    for (int p = 0; p < kProcessors; ++p)
        if (const PartBytes* part = partOf(playing_, p))
            processors_[p].setVolume(part->volume);
}

} // namespace timbrel::module
