#include "editor/pages/performance/part_edits.h"

#include <algorithm>

namespace timbrel::editor {
namespace {

std::vector<int> moduleChannelsOf(const Performance& performance)
{
    std::vector<int> channels;
    for (int channel = 0; channel < std::min<int>(kModulePartCount, performance.parts.size()); ++channel)
        if (!performance.parts[channel].patch.empty())
            channels.push_back(channel);
    return channels;
}

} // namespace

void editPerformance(Document& document, const QString& label,
                     const std::function<void(Performance&)>& change)
{
    document.edit(label, [&](Library& library) {
        if (Performance* performance = selectedPerformance(document)(library))
            change(*performance);
    });
}

int freeChannel(const Performance& performance)
{
    return static_cast<int>(std::ranges::find(performance.parts, "", &Part::patch) -
                            performance.parts.begin());
}

void setPartPatch(Performance& performance, int channel, const std::string& patch)
{
    std::vector<Part>& parts = performance.parts;
    parts.resize(std::max<std::size_t>(parts.size(), channel + 1));
    const bool wasEmpty = parts[channel].patch.empty();
    parts[channel].patch = patch;
    while (!parts.empty() && parts.back().patch.empty())
        parts.pop_back();

    const std::vector<int> playing = moduleChannelsOf(performance);
    const auto voicesOf = [&](int each) { return moduleVoicesOf(performance, each); };
    auto& processors = performance.processorChannels;
    if (patch.empty() && !playing.empty()) {
        for (int& served : processors)
            if (served == channel)
                served = std::ranges::min(playing, {}, voicesOf);
    } else if (!patch.empty() && wasEmpty && channel < kModulePartCount && voicesOf(channel) == 0) {
        const auto spareness = [&](int served) {
            return std::pair(std::ranges::count(playing, served) == 0, voicesOf(served));
        };
        *std::ranges::max_element(processors.rbegin(), processors.rend(), {}, spareness) = channel;
    }
}

void shareProcessors(Performance& performance)
{
    const std::vector<int> playing = moduleChannelsOf(performance);
    for (std::size_t processor = 0; processor < kProcessorCount && !playing.empty(); ++processor)
        performance.processorChannels[processor] = playing[processor * playing.size() / kProcessorCount];
}

int moduleVoicesOf(const Performance& performance, int channel)
{
    return kTonesPerProcessor * static_cast<int>(std::ranges::count(performance.processorChannels, channel));
}

} // namespace timbrel::editor
