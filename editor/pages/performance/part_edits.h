#pragma once

#include "editor/page/context.h"

namespace timbrel::editor {

/// One undo step on the selected performance, if there is one.
void editPerformance(Document& document, const QString& label,
                     const std::function<void(Performance&)>& change);

/// One undo step. A range that leaves keys out also switches keyboard routing on, and says so.
void editKeyRange(Context& context, int channel, int lowKey, int highKey);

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

/// A part that gains a patch takes its fair share of the processors from those with most, and a second part
/// switches keyboard routing on, so that it is heard. One that loses its patch hands its processors on, and
/// empty parts at the end go. Other parts keep their channels.
void setPartPatch(Performance& performance, int channel, const std::string& patch);

/// Deals the processors to the parts that the module can play, the lower channels first.
void shareProcessors(Performance& performance);

/// Puts the parts side by side on the keyboard, the first lowest. Two meet at middle C.
void splitParts(Performance& performance);
/// Gives every part the whole keyboard.
void layerParts(Performance& performance);

int moduleVoicesOf(const Performance& performance, int channel);

} // namespace timbrel::editor
