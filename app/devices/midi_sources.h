#pragma once

#include "app/devices/midi_port.h"

#include <span>
#include <string>
#include <vector>

namespace timbrel::app {

/// A port that can be listened to.
struct MidiSource {
    MidiApi api;
    std::string fullName;

    /// Without ALSA's numbers, which change when it is plugged in again.
    std::string lastingName() const;

    /// ALSA's "Midi Through" is always there, and is no sign of a keyboard.
    bool isLoopback() const { return fullName.starts_with("Midi Through"); }

    bool operator==(const MidiSource&) const = default;
};

/// Whether a bridge has made this JACK port from one of the ALSA sequencer's.
bool mirrorsSequencerPort(const std::string& jackName, std::span<const std::string> aliases);

/// Puts every device's first port before any device's second, and so on. Where there is no room for all, a
/// program with 16 ports then leaves a place for the keyboard.
void sortFairly(std::vector<MidiSource>& sources);

} // namespace timbrel::app
