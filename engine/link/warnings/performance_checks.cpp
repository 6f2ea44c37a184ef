#include "engine/link/transfer.h"
#include "engine/link/warnings/checks.h"
#include "engine/link/words/quantise.h"
#include "engine/model/midi.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace timbrel::link {
namespace {

void checkPart(const Performance& performance, int channel, const Patch& patch, const Warnings& warnings)
{
    const Part& part = performance.parts[channel];
    const auto warn = [&](std::string parameter, std::string_view message) {
        warnings.add({.element = channel, .parameter = std::move(parameter)},
                     fmt::format("part {} {}", channel + 1, message));
    };
    if (std::ranges::count(performance.processorChannels, channel) == 0) {
        // The original editor fills all six channels, whether or not they are meant to play.
        if (performance.keyboardRouting || std::ssize(performance.parts) < kModulePartCount)
            warn("processorChannels", "has no processor, so it is silent, and notes on its channel can upset "
                                      "the hardware: give it one");
        return;
    }
    if (levelByte(part.volume) == 0)
        warn("volume",
             "has volume 0, which on the module is only 10 dB down: to mute it, take its patch away");
    if (!performance.keyboardRouting && (part.lowKey > kModuleLowestKey || part.highKey < kModuleHighestKey))
        warn(part.lowKey > kModuleLowestKey ? "lowKey" : "highKey",
             "has a key range, which the module ignores: switch keyboard routing on, and play through "
             "Timbrel");
    if (part.transpose != 0)
        warn("transpose", "is transposed, which a module on its own cannot do: play through Timbrel");
    if (isString(patch.sections[SectionId::Attack].transient) &&
        part.lowKey + part.transpose < module::kLowestStringNote)
        warn("lowKey",
             fmt::format("is a string, which the module cannot pluck below {} and where it may read stray "
                         "memory: raise the lowest key, with keyboard routing on",
                         keyName(module::kLowestStringNote)));
}

} // namespace

void checkPerformance(const Performance& performance, const PatchFinder& findPatch, const Warnings& warnings)
{
    const auto hasPatch = [&](const Part& part) { return findPatch(part.patch) != nullptr; };
    const bool anyPatch = std::ranges::any_of(performance.parts, hasPatch);
    if (!anyPatch)
        warnings.add({}, "it plays nothing, because no part has a patch: choose one");
    const auto needsStudio = [&](const Part& part) {
        const Patch* patch = findPatch(part.patch);
        return patch && !patch->usesWaveSet();
    };
    if (std::ssize(performance.parts) > kModulePartCount ||
        std::ranges::any_of(performance.parts, needsStudio))
        return;
    if (const long haas = std::lround(performance.haasMs);
        haas < kModuleShortestHaasMs || haas > kModuleLongestHaasMs)
        warnings.add({.parameter = "haasMs"},
                     fmt::format("a Haas delay of {} ms would corrupt the hardware's memory: choose {} to {}",
                                 performance.haasMs, kModuleShortestHaasMs, kModuleLongestHaasMs));
    for (int p = 0; p < kProcessorCount; ++p)
        if (performance.processorChannels[p] >= kModulePartCount)
            warnings.add({.parameter = "processorChannels"},
                         fmt::format("processor {} is on channel {}, and the module has only {}", p + 1,
                                     performance.processorChannels[p] + 1, kModulePartCount));
    const auto plays = [&](int channel) {
        return channel >= 0 && channel < std::ssize(performance.parts) &&
               hasPatch(performance.parts[channel]);
    };
    if (anyPatch && std::ranges::none_of(performance.processorChannels, plays))
        warnings.add({.parameter = "processorChannels"},
                     "it plays nothing, because no processor is on a part with a patch: move one there");
    for (int channel = 0; channel < std::ssize(performance.parts); ++channel)
        if (const Patch* patch = findPatch(performance.parts[channel].patch))
            checkPart(performance, channel, *patch, warnings);
}

void checkPatchSet(const Library& library, const PatchSet& patchSet, const Warnings& warnings)
{
    for (const std::string& reason : reasonsToRefuse(soundOf(library, patchSet)))
        warnings.add({}, "it cannot be stored on the module: " + reason);
    if (patchSet.patchBank == patchSet.performanceBank)
        warnings.add({.parameter = "patchBank"},
                     "patches and performances share a bank, so a program change can never "
                     "select a patch: choose another patch bank");
}

} // namespace timbrel::link
