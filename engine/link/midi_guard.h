#pragma once

#include "engine/model/held_keys.h"
#include "engine/module/words.h"

#include <deque>
#include <optional>
#include <vector>

namespace timbrel::link {

/// Queues MIDI for the hardware, without anything that could hang or corrupt it: docs/module/usb-protocol.md,
/// section 7. Only notes, bend and the controllers that the module uses get through.
class MidiGuard {
public:
    /// The lowest note that each channel may play. Nothing for a channel with no processor.
    using LowestNotes = std::array<std::optional<int>, module::kChannels>;

    void setLowestNotes(const LowestNotes& notes) { lowestNotes_ = notes; }

    /// All Notes Off and its kin become note-offs. A controller that is still queued takes the newer value.
    void push(MidiMessage message);

    /// Queues what lets go of every key and pedal.
    void releaseAll();

    bool isHolding() const;
    bool isEmpty() const { return queue_.empty(); }

    /// As many whole messages as fit one USB packet, with no running status.
    std::vector<std::uint8_t> takePacket();

private:
    void pushContinuous(MidiMessage message);
    void enqueue(MidiMessage message);
    void releaseChannel(int channel);

    LowestNotes lowestNotes_{};
    HeldKeys held_;
    std::bitset<module::kChannels> pedalsDown_;
    std::deque<MidiMessage> queue_;
};

} // namespace timbrel::link
