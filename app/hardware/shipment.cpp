#include "app/hardware/shipment.h"

#include "app/hardware/last_sent.h"
#include "engine/model/error.h"

#include <fmt/format.h>

namespace timbrel::app {

Shipment::Shipment(const Library& library, ItemKind kind, int index, const link::Pacing& pacing)
    : pacing_(pacing)
{
    Sound sound;
    if (kind == ItemKind::PatchSet) {
        const PatchSet& patchSet = library.patchSets.at(index);
        title_ = fmt::format("PatchSet \"{}\"", patchSet.name);
        sound = soundOf(library, patchSet);
        stored_ = libraryOf(library, patchSet);
    } else {
        title_ = fmt::format("patch \"{}\"", library.patches.at(index).name);
        sound = soundOf(library, library.patches[index]);
    }
    try {
        transfer_ = link::transferOf(sound, pacing);
    } catch (const Error& refusal) {
        throw Error(fmt::format("{}: {}", title_, refusal.what()));
    }
}

Shipment::Outcome Shipment::sendThrough(ModulePort& port, const SendObserver& observe) const
{
    if (!port.send(transfer_, pacing_, observe))
        return {
            false,
            fmt::format(
                "Cancelled. The module sounds again, but may hold only part of {}: send it again to finish.",
                title_)};
    return {true,
            fmt::format("The {} was sent to {}. {}", title_, port.name(),
                        stored_ ? keepLastSent(*stored_)
                                : "It plays until the module is switched off or selects another sound.")};
}

} // namespace timbrel::app
