#pragma once

#include "engine/files/midi_track.h"

#include <functional>
#include <queue>

namespace timbrel::files {

/// Visits what `nextOf` reads from these tracks in the order of time. On one tick the earlier track comes
/// first.
template <typename Next, typename Visit>
void mergeTracks(std::span<TrackReader> tracks, const Next& nextOf, const Visit& visit)
{
    using Turn = std::pair<std::uint64_t, std::size_t>; // Tick and track.
    std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns;
    std::vector<std::optional<TrackEvent>> waiting;
    for (TrackReader& track : tracks)
        if (const auto& event = waiting.emplace_back(std::invoke(nextOf, track)))
            turns.emplace(event->tick, waiting.size() - 1);

    while (!turns.empty()) {
        const std::size_t track = turns.top().second;
        turns.pop();
        std::optional<TrackEvent>& event = waiting[track];
        do {
            visit(*event);
            event = std::invoke(nextOf, tracks[track]);
        } while (event && (turns.empty() || Turn(event->tick, track) < turns.top()));
        if (event)
            turns.emplace(event->tick, track);
    }
}

} // namespace timbrel::files
