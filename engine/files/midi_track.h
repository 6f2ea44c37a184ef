#pragma once

#include "engine/files/findings.h"
#include "engine/model/midi.h"

#include <optional>
#include <span>
#include <vector>

namespace timbrel::files {

struct TrackEvent {
    std::uint64_t tick = 0;
    MidiMessage message{};
    std::uint32_t microsecondsPerQuarter = 0; ///< Not 0 in a tempo change, which has no message.
    std::uint8_t port = 0;
};

/// Walks through one track of a MIDI file, skipping all but messages and tempo changes.
class TrackReader {
public:
    /// `fileOffset` and `number` place the warnings.
    TrackReader(std::span<const std::uint8_t> bytes, std::size_t fileOffset, std::size_t number,
                Findings& warnings);

    /// Nothing at the end of the track, or where it is too damaged to go on.
    std::optional<TrackEvent> next();

    std::uint64_t tick() const { return tick_; }

private:
    std::optional<TrackEvent> readEvent();
    std::optional<TrackEvent> readMessage(std::uint8_t status);
    std::optional<TrackEvent> readMeta();
    void readSystemExclusive(std::uint8_t status);
    std::uint32_t readQuantity();
    std::span<const std::uint8_t> take(std::size_t count);
    void warn(std::string_view what);
    void abandon(std::string_view why);

    std::span<const std::uint8_t> bytes_;
    std::size_t fileOffset_;
    std::size_t number_;
    Findings& warnings_;
    std::size_t at_ = 0;
    std::uint64_t tick_ = 0;
    std::uint8_t runningStatus_ = 0;
    std::uint8_t port_ = 0;
    std::vector<std::uint8_t> exclusive_; ///< The packets so far of a message that comes in several.
    std::vector<MidiMessage> decoded_;    ///< Still to be passed on, the next one last.
    bool ended_ = false;
};

} // namespace timbrel::files
