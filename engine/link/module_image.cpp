#include "engine/link/module_image.h"

#include "engine/link/words/patch_words.h"
#include "engine/link/words/quantise.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace timbrel::link {
namespace {

constexpr module::PartBytes kFirstSlotPart{0, 255, module::kLowestNote, module::kHighestNote};

std::uint8_t clampedByte(long value, long low, long high)
{
    return static_cast<std::uint8_t>(std::clamp(value, low, high));
}

module::PerformanceBytes firstSlotPerformance()
{
    module::PerformanceBytes bytes{.haas = 10};
    bytes.parts.fill(kFirstSlotPart);
    return bytes;
}

module::PerformanceBytes performanceBytesOf(const Performance& performance, const Sound& sound)
{
    module::PerformanceBytes bytes = firstSlotPerformance();
    bytes.haas = clampedByte(std::lround(performance.haasMs), kModuleShortestHaasMs, kModuleLongestHaasMs);
    std::vector<int> playing;
    for (int channel = 0; channel < std::min<int>(std::ssize(performance.parts), module::kChannels);
         ++channel) {
        const Part& part = performance.parts[channel];
        if (const std::optional<int> slot = sound.slotOf(part.patch); slot && *slot < module::kSlots) {
            bytes.parts[channel] = {static_cast<std::uint8_t>(*slot), levelByte(part.volume),
                                    clampedByte(part.lowKey, 0, 127), clampedByte(part.highKey, 0, 127)};
            playing.push_back(channel);
        }
    }
    // The module has no empty part, and volume 0 does not mute. So a processor on a channel with no patch
    // gets a spare, silent slot; if there is none, it joins the first part that plays.
    for (int p = 0; p < module::kProcessors; ++p) {
        int channel = std::clamp(performance.processorChannels[p], 0, module::kChannels - 1);
        if (std::ranges::find(playing, channel) == playing.end()) {
            if (std::ssize(sound.instruments) < module::kSlots)
                bytes.parts[channel].slot = module::kSlots - 1;
            else if (!playing.empty())
                channel = playing.front();
        }
        bytes.processorChannels[p] = static_cast<std::uint8_t>(channel);
    }
    return bytes;
}

} // namespace

ModuleImage imageOf(const Sound& sound)
{
    static const module::PatchWords silence = wordsOf(Instrument{});
    ModuleImage image{.performance = std::clamp(sound.performance, 0, module::kPerformances - 1)};
    module::Storage& storage = image.storage;
    for (int slot = 0; slot < module::kSlots; ++slot)
        storage.patches[slot] =
            slot < std::ssize(sound.instruments) ? wordsOf(sound.instruments[slot]) : silence;
    for (int i = 0; i < module::kPerformances; ++i)
        storage.performances[i] = i < std::ssize(sound.performances)
                                      ? performanceBytesOf(sound.performances[i], sound)
                                      : firstSlotPerformance();
    storage.banks = {sound.performanceBank, sound.patchBank};
    return image;
}

void ImageLoader::apply(const ModuleImage& image, module::Module& module)
{
    for (int slot = 0; slot < module::kSlots; ++slot)
        module.replacePatch(slot, image.storage.patches[slot]);
    for (int i = 0; i < module::kPerformances; ++i)
        module.replacePerformance(i, image.storage.performances[i]);
    module.setBanks(image.storage.banks);
    if (std::exchange(performance_, image.performance) != image.performance)
        module.selectPerformance(image.performance);
}

} // namespace timbrel::link
