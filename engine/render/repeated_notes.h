#pragma once

#include "engine/model/held_keys.h"

#include <algorithm>
#include <span>

namespace timbrel::render {

/// Some sequencers write a note's start before the end of the one before it, on the same key and tick. Played
/// in that order, the end would stop the new note. This moves it to the front. `held` follows the events, so
/// that they can come in several lists. It never allocates.
template <typename Event, typename Time>
void putEndsBeforeRepeats(std::span<Event> events, Time Event::*time, HeldKeys& held) noexcept
{
    constexpr std::ptrdiff_t kFurthest = 256; // Keeps a file with a million events on one tick quick.
    for (auto event = events.begin(); event != events.end(); held.follow((event++)->message)) {
        const MidiMessage start = event->message;
        const bool liftsKeys = start.kind() == MidiKind::ControlChange &&
                               (start.data1 == cc::kAllSoundOff || start.data1 >= cc::kAllNotesOff);
        for (int channel = 0; channel < kMidiChannelCount; ++channel)
            if (start.sets(MidiSetting::Reset) || (liftsKeys && channel == start.channel()))
                for (int key = 0; key < kMidiKeyCount; ++key)
                    held.follow(MidiMessage::noteOff(channel, key));
        if (!start.isNoteOn() || !held.isDown(start.channel(), start.data1))
            continue;
        const auto last = event + std::min(kFurthest, events.end() - event);
        for (auto later = event + 1; later != last && (*later).*time == (*event).*time; ++later)
            if (const MidiMessage end = later->message;
                end.isNoteOff() && end.channel() == start.channel() && end.data1 == start.data1) {
                std::rotate(event, later, later + 1);
                break;
            }
    }
}

} // namespace timbrel::render
