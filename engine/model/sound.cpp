#include "engine/model/sound.h"

#include "engine/model/units.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace timbrel {
namespace {

void addPatchesOf(const Performance& performance, const Library& library, Sound& sound)
{
    for (const Part& part : performance.parts)
        if (const Patch* patch = findNamed(library.patches, part.patch); patch && !sound.slotOf(part.patch))
            sound.instruments.push_back(instrumentOf(library, *patch));
}

void addReasons(const Performance& performance, const Sound& sound, std::vector<std::string>& reasons)
{
    const auto add = [&](const std::string& reason) {
        reasons.push_back(fmt::format("performance \"{}\" {}", performance.name, reason));
    };
    if (std::ssize(performance.parts) > kModulePartCount)
        add(fmt::format("has {} parts, and the module plays {}", performance.parts.size(), kModulePartCount));
    const long haas = std::lround(performance.haasMs);
    if (haas < kModuleShortestHaasMs || haas > kModuleLongestHaasMs)
        add(fmt::format("has a Haas delay of {} ms, and the module takes {} to {}", performance.haasMs,
                        kModuleShortestHaasMs, kModuleLongestHaasMs));
    for (std::size_t channel = 0; channel < performance.parts.size(); ++channel) {
        const std::string& patch = performance.parts[channel].patch;
        if (!patch.empty() && sound.slotOf(patch).value_or(sound.slotCount) >= sound.slotCount)
            add(fmt::format("plays \"{}\" on channel {}, and that patch is not in the PatchSet", patch,
                            channel + 1));
    }
    for (int processor = 0; processor < kProcessorCount; ++processor)
        if (const int channel = performance.processorChannels[processor]; channel >= kModulePartCount)
            add(fmt::format("puts processor {} on channel {}, and the module has {} channels", processor + 1,
                            channel + 1, kModulePartCount));
}

} // namespace

std::optional<int> Sound::slotOf(std::string_view patchName) const
{
    const auto found = std::ranges::find_if(
        instruments, [&](const Instrument& instrument) { return instrument.patch.name == patchName; });
    if (patchName.empty() || found == instruments.end())
        return std::nullopt;
    return static_cast<int>(found - instruments.begin());
}

Instrument instrumentOf(const Library& library, const Patch& patch)
{
    Instrument instrument{patch};
    if (const WaveSet* waveSet = findNamed(library.waveSets, patch.waveSet))
        instrument.waveSet = *waveSet;
    if (const BodyFilter* filter = findNamed(library.bodyFilters, patch.bodyFilter))
        instrument.bodyFilter = *filter;
    if (const PartialSet* set = findNamed(library.partialSets, patch.partialSet))
        instrument.partialSet = *set;
    if (const PartialSet* set = findNamed(library.partialSets, patch.morphPartialSet))
        instrument.morphPartialSet = *set;
    return instrument;
}

Sound soundOf(Instrument instrument)
{
    Sound sound;
    sound.instruments.push_back(std::move(instrument));
    return sound;
}

Sound soundOf(const Library& library, const Patch& patch)
{
    return soundOf(instrumentOf(library, patch));
}

Sound soundOf(const Library& library, const Performance& performance)
{
    Sound sound{.performances = {performance}};
    addPatchesOf(performance, library, sound);
    sound.slotCount = static_cast<int>(sound.instruments.size());
    return sound;
}

Sound soundOf(const Library& library, const PatchSet& patchSet, int performance)
{
    Sound sound{.performanceBank = patchSet.performanceBank,
                .patchBank = patchSet.patchBank,
                .slotCount = static_cast<int>(patchSet.patches.size())};
    for (const std::string& name : patchSet.patches) {
        const Patch* patch = findNamed(library.patches, name);
        sound.instruments.push_back(patch ? instrumentOf(library, *patch) : Instrument{});
    }
    for (const std::string& name : patchSet.performances)
        if (const Performance* found = findNamed(library.performances, name)) {
            sound.performances.push_back(*found);
            addPatchesOf(*found, library, sound);
        }
    if (sound.performances.empty()) {
        const std::string first = patchSet.patches.empty() ? "" : patchSet.patches.front();
        sound.performances.push_back({.name = patchSet.name, .parts = {{.patch = first}}});
    }
    sound.performance = std::clamp(performance, 0, static_cast<int>(sound.performances.size()) - 1);
    return sound;
}

double moduleMakeUpGain(const Sound& sound)
{
    double sumDb = 0;
    int count = 0;
    for (const Instrument& instrument : sound.instruments)
        if (sound.isSinglePatch() || !instrument.patch.name.empty()) { // An empty slot has no name.
            sumDb += instrument.patch.makeUpDb;
            ++count;
        }
    return dbToGain(sumDb / std::max(count, 1));
}

std::vector<std::string> reasonsForStudio(const Patch& patch)
{
    if (patch.usesWaveSet())
        return {};
    return {fmt::format("patch \"{}\" uses the {} source, and the module plays only WaveSets", patch.name,
                        patch.source)};
}

std::vector<std::string> reasonsForStudio(const Sound& sound)
{
    std::vector<std::string> reasons;
    if (sound.slotCount > kModuleSlotCount)
        reasons.push_back(
            fmt::format("there are {} patches, and the module holds {}", sound.slotCount, kModuleSlotCount));
    if (std::ssize(sound.performances) > kModulePerformanceCount)
        reasons.push_back(fmt::format("there are {} performances, and the module holds {}",
                                      sound.performances.size(), kModulePerformanceCount));
    for (const Instrument& instrument : sound.instruments)
        for (std::string& reason : reasonsForStudio(instrument.patch))
            reasons.push_back(std::move(reason));
    for (const Performance& performance : sound.performances)
        addReasons(performance, sound, reasons);
    // A patch or performance may fill several places.
    std::set<std::string> told;
    std::erase_if(reasons, [&](const std::string& reason) { return !told.insert(reason).second; });
    return reasons;
}

} // namespace timbrel
