#pragma once

#include "editor/document/document.h"

namespace timbrel::editor {

/// One undo step on the selected performance, if there is one.
void editPerformance(Document& document, const QString& label,
                     const std::function<void(Performance&)>& change);

/// Finds the selected performance in a library, as bindItem() asks.
inline auto selectedPerformance(const Document& document)
{
    return [&document](auto& library) {
        return elementAt(library.performances, document.selection().performance);
    };
}

/// Finds one of its parts.
inline auto selectedPart(const Document& document, int channel)
{
    return [&document, channel](auto& library) {
        auto* performance = selectedPerformance(document)(library);
        return performance ? elementAt(performance->parts, channel) : nullptr;
    };
}

/// The first channel that plays nothing. kMaxParts if all do.
int freeChannel(const Performance& performance);

/// A part that gains a patch takes a processor from the channel with most. One that loses its patch
/// hands its processors on, and empty parts at the end go. Other parts keep their channels.
void setPartPatch(Performance& performance, int channel, const std::string& patch);

/// Deals the processors to the parts that the module can play, the lower channels first.
void shareProcessors(Performance& performance);

int moduleVoicesOf(const Performance& performance, int channel);

} // namespace timbrel::editor
