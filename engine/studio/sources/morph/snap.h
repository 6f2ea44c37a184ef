#pragma once

#include <array>
#include <cstdint>

namespace timbrel::studio::morph {

inline constexpr int kDegreeCount = 12;

/// Just intervals above the key note.
inline constexpr std::array<double, kDegreeCount> kDegreeRatios{1,       16.0 / 15, 9.0 / 8,   6.0 / 5,
                                                                5.0 / 4, 4.0 / 3,   45.0 / 32, 3.0 / 2,
                                                                8.0 / 5, 5.0 / 3,   9.0 / 5,   15.0 / 8};

/// A bit for each degree, the lowest for the key note.
using Degrees = std::uint16_t;
inline constexpr Degrees kAllDegrees = 0xFFF;

enum class Scale : std::uint8_t { Chromatic, Major, Minor, Jazz, Custom };

/// Never empty: an empty custom scale counts as chromatic.
Degrees degreesOf(Scale scale, Degrees custom);

/// Keys count from C.
inline constexpr int kKeyOfA = 9;

/// A key's note in the octave of A4, equal-tempered.
double keyNoteHz(int key, double a4Hz = 440);

/// The nearest pitch, in cents, that one of the degrees has in any octave.
double snapped(double hz, Degrees degrees, double keyHz);

} // namespace timbrel::studio::morph
