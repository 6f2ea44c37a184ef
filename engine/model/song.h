#pragma once

#include "engine/model/midi.h"

#include <vector>

namespace timbrel {

struct SongEvent {
    double seconds = 0;
    MidiMessage message;

    bool operator==(const SongEvent&) const = default;
};

/// MIDI messages in playing order.
struct Song {
    std::vector<SongEvent> events;
    double seconds = 0; ///< To the end of the last track, before any release.
    /// The port of each event, in a file that has more than 16 channels by using several. Else empty.
    std::vector<std::uint8_t> ports{};
};

} // namespace timbrel
