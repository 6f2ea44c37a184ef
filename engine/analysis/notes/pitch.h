#pragma once

#include "engine/analysis/checkpoint.h"
#include "engine/analysis/notes/partials.h"

#include <cstdint>
#include <optional>

namespace timbrel::analysis {

enum class SoundKind : std::uint8_t {
    Note,
    Unpitched,  ///< Noise, or a knock.
    Chord,      ///< More than one harmonic series, or the partials of a bell.
    OutOfRange, ///< Below A0 or above C8.
};

struct PitchReading {
    SoundKind kind = SoundKind::Unpitched;
    HarmonicSeries series{}; ///< Of a note.
};

/// Reads the loud part of a sound. With a key, only noise is refused, and the pitch is sought near that key.
PitchReading findPitch(Audio audio, std::optional<int> key = {});

/// One reading for each step, from the frame around it.
std::vector<PitchReading> pitchReadings(Audio audio, double stepSeconds, const Checkpoint& checkpoint);

} // namespace timbrel::analysis
