#pragma once

#include <cstdint>

namespace timbrel {

enum class MpeZone : std::uint8_t { Off, Lower, Upper };

/// What belongs to the player and the room, and stays as it is from patch to patch.
struct Stage {
    double volumeDb = 0;
    double reverbMix = 0;
    double reverbSize = 0.6;
    double reverbDecaySeconds = 2;
    double reverbDamping = 0.4;
    double tuningHz = 440;          ///< Of A4. It moves a Scala tuning by the same ratio.
    double tempoBpm = 120;          ///< In force while no MIDI clock arrives.
    MpeZone mpeZone = MpeZone::Off; ///< For a controller that sends no configuration message.

    bool operator==(const Stage&) const = default;
};

} // namespace timbrel
