#pragma once

#include "engine/analysis/checkpoint.h"
#include "engine/analysis/notes/partials.h"

#include <cstdint>

namespace timbrel::analysis {

enum class SoundKind : std::uint8_t {
    Note,
    Unpitched,  ///< Noise, or a knock.
    Bell,       ///< Or a bar or a tine: it has a pitch, but no harmonic series.
    Chord,      ///< More than one harmonic series, or partials that suggest no pitch.
    OutOfRange, ///< Below A0 or above C8.
    TooShort,
};

struct PitchReading {
    SoundKind kind = SoundKind::Unpitched;
    HarmonicSeries series{0, 0}; ///< Its fundamental is 0 if there is none.
    bool isDrum = false;         ///< It has a lowest mode, which nobody would tune to.

    bool isHarmonic() const { return series.fundamentalHz > 0 && kind != SoundKind::Bell; }
    bool isClear() const { return series.fundamentalHz > 0 && !isDrum; }
};

/// Reads the loud part of a sound.
PitchReading findPitch(Audio audio);

/// The series near a key that the user gave, if the sound has one there. Otherwise what was `found` stands.
PitchReading pitchNearKey(Audio audio, const PitchReading& found, int key);

/// One reading for each step, from the frame around it.
std::vector<PitchReading> pitchReadings(Audio audio, double stepSeconds, const Checkpoint& checkpoint);

} // namespace timbrel::analysis
