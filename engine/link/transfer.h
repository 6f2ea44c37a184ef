#pragma once

// What to send to the hardware, and when: docs/module/usb-protocol.md, section 9. The module never
// replies and cannot hold the host back, so the waits are all that protects it.

#include "engine/link/usb/protocol.h"
#include "engine/model/sound.h"
#include "engine/module/module.h"

#include <chrono>

namespace timbrel::link {

using Milliseconds = std::chrono::duration<double, std::milli>;

/// These are estimates from the firmware's clock settings, so users can adjust them.
struct Pacing {
    Milliseconds frame{2};
    Milliseconds save{600};     ///< After a patch is written to its slot.
    Milliseconds commit{2500};  ///< After each of the two Commits.
    Milliseconds slotRead{400}; ///< For each slot that a selected performance loads.
    Milliseconds edit{50};      ///< Between live edits.
    Milliseconds startUp{5000}; ///< After the port has appeared.

    /// Every wait multiplied.
    Pacing scaled(double factor) const;
};

/// One write, which fits one USB packet, and the wait from when it has drained.
struct Step {
    Bytes bytes;
    Milliseconds wait{};
};
using Transfer = std::vector<Step>;

/// Sequence A: the patch goes to all six processors, and is gone at power-off.
Transfer sendPatch(const module::PatchWords& patch, const Pacing& pacing = {});

/// Sequence B: overwrites every slot and performance.
Transfer storeAll(const module::Storage& storage, const Pacing& pacing = {});

/// Sequence C: one message of a patch. No MIDI can fall between its Stop and its Start.
Bytes editBytes(const Message& message);

/// Sequence A for one patch and B for a PatchSet. Throws Error with every reason if the module cannot
/// hold the sound.
Transfer transferOf(const Sound& sound, const Pacing& pacing = {});

/// Why transferOf() would refuse, a sentence for each reason.
std::vector<std::string> reasonsToRefuse(const Sound& sound);

Bytes bytesOf(const Transfer& transfer);

} // namespace timbrel::link
