#include "editor/pages/performance/part_edits.h"

#include "engine/model/midi.h"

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

void editKeyRange(Context& context, int channel, int lowKey, int highKey)
{
    const Performance* before = context.document.performance();
    const bool needsRouting =
        before && !before->keyboardRouting && (lowKey > 0 || highKey < kMidiKeyCount - 1);
    editPerformance(context.document, QString("Part %1 key range").arg(channel + 1),
                    [&](Performance& edited) {
                        if (Part* part = elementAt(edited.parts, channel)) {
                            part->lowKey = lowKey;
                            part->highKey = highKey;
                            edited.keyboardRouting = edited.keyboardRouting || needsRouting;
                        }
                    });
    if (needsRouting)
        context.say("Keyboard routing is now on, so that one keyboard plays all the parts.");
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
        for (std::size_t taken = 0; taken < kProcessorCount / playing.size(); ++taken)
            *std::ranges::max_element(processors.rbegin(), processors.rend(), {}, spareness) = channel;
        std::ranges::sort(processors);
    }
    if (!patch.empty() && wasEmpty && std::ssize(parts) - std::ranges::count(parts, "", &Part::patch) == 2)
        performance.keyboardRouting = true;
}

void shareProcessors(Performance& performance)
{
    const std::vector<int> playing = moduleChannelsOf(performance);
    for (std::size_t processor = 0; processor < kProcessorCount && !playing.empty(); ++processor)
        performance.processorChannels[processor] = playing[processor * playing.size() / kProcessorCount];
}

void splitParts(Performance& performance)
{
    // The points lie within the four octaves of a small keyboard, and the outer parts reach beyond it.
    constexpr int kLowestKey = 36;
    constexpr int kKeySpan = 48;
    const auto count = static_cast<int>(std::ssize(performance.parts) -
                                        std::ranges::count(performance.parts, "", &Part::patch));
    int place = 0;
    for (Part& part : performance.parts) {
        if (part.patch.empty())
            continue;
        part.lowKey = place == 0 ? 0 : kLowestKey + kKeySpan * place / count;
        ++place;
        part.highKey = (place == count ? kMidiKeyCount : kLowestKey + kKeySpan * place / count) - 1;
    }
    performance.keyboardRouting = true;
}

void layerParts(Performance& performance)
{
    for (Part& part : performance.parts) {
        part.lowKey = 0;
        part.highKey = kMidiKeyCount - 1;
    }
    performance.keyboardRouting = true;
}

int moduleVoicesOf(const Performance& performance, int channel)
{
    return kTonesPerProcessor * static_cast<int>(std::ranges::count(performance.processorChannels, channel));
}

} // namespace timbrel::editor
